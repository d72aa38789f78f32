import {
  Bits,
  type CompiledDecoder,
  type DecoderDefinition,
  type DecodingModel,
  NoSolutionError,
  type Options,
  type Pauli,
  type SparseMatrix,
} from "@gaugekit/core";
import { noisyCodeOf } from "../code-of.js";
import { FaultSolver, MAX_SMALL_DETECTORS } from "./fault-solver.js";
import { ForcedGap, gapBetween } from "./forced-gap.js";
import { Priors } from "./priors.js";

function addRows(matrix: SparseMatrix, rows: Int32Array, sum: Bits, count: number = rows.length): void {
  for (let at = 0; at < count; at++) matrix.xorRow(rows[at], sum);
}

function compile(model: DecodingModel, _base: unknown, options: Options): CompiledDecoder {
  const faults = model.faults();
  const settings = {
    order: options.order as number,
    iterations: options.iterations as number,
    isSmall: model.detectorCount <= MAX_SMALL_DETECTORS,
  };
  const priors = new Priors(faults);
  const expected = Int32Array.from(priors.expected.ones());
  const solver = new FaultSolver(faults, priors, settings);
  const operators = noisyCodeOf(model)?.faultOperators?.().matrix;
  /** The shot's detectors, less those of the expected faults. */
  const residualSyndrome = new Bits(model.detectorCount);
  let forced: ForcedGap | undefined;

  /** Adds to `sum` the rows of `effects` for the faults that explain a shot. */
  function decode(detectors: Bits, erasures: Bits | undefined, effects: SparseMatrix, sum: Bits): number {
    priors.load(erasures);
    residualSyndrome.copyFrom(detectors);
    addRows(faults.detectors, expected, residualSyndrome);
    const weight = solver.solve(residualSyndrome);
    if (weight === Infinity) {
      throw new NoSolutionError("No set of faults can cause these detectors. Check the order of the bits.");
    }
    addRows(effects, solver.faults.items, sum, solver.faults.size);
    addRows(effects, expected, sum);
    return weight;
  }

  function predict(detectors: Bits, observables: Bits, erasures?: Bits): number {
    observables.clear();
    return decode(detectors, erasures, faults.observables, observables);
  }

  function predictWithGap(detectors: Bits, observables: Bits, erasures?: Bits): number {
    let weight = predict(detectors, observables, erasures);
    const predicted = observables.clone();
    addRows(faults.observables, expected, predicted);
    if (settings.isSmall) {
      // The other classes are summed over a search, so this one has to be too.
      const summed = solver.solve(residualSyndrome, true);
      const difference = predicted.clone();
      addRows(faults.observables, solver.faults.members(), difference);
      if (!difference.isZero()) return 0;
      weight = summed;
    }
    forced ??= new ForcedGap(faults, priors, settings);
    return gapBetween(weight, forced.nextClassWeight(residualSyndrome, predicted));
  }

  return {
    predict,
    predictWithGap,
    correct:
      operators &&
      ((syndrome: Bits, correction: Pauli, erasures?: Bits): void => {
        decode(syndrome, erasures, operators, correction.bits);
      }),
  };
}

/** Belief propagation with ordered statistics (Panteleev and Kalachev), on local clusters. `FaultSolver` has the steps. */
export const bpOsd: DecoderDefinition<never, "bp-osd"> = {
  name: "bp-osd",
  summary: "belief propagation with ordered statistics, for any code, also one that cannot be matched",
  preference: 10,
  options: {
    type: "object",
    properties: {
      order: {
        type: "integer",
        minimum: 0,
        default: 10,
        description: "how many of the likeliest faults outside the basis are tried in pairs; clamped to fit the code",
      },
      iterations: {
        type: "integer",
        minimum: 0,
        maximum: 100_000,
        default: 20,
        description: "the most sweeps of belief propagation",
      },
    },
  },
  compile,
};
