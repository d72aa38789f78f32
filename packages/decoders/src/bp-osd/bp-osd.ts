import {
  Bits,
  type CompiledDecoder,
  type DecoderDefinition,
  type FaultModel,
  LimitError,
  type NoisyCode,
  NoSolutionError,
  type Options,
  type Pauli,
  type PauliList,
} from "@gaugekit/core";
import { BeliefPropagation } from "./belief-propagation.js";
import { OrderedStatistics } from "./ordered-statistics.js";
import { Priors } from "./priors.js";

/** Time and memory grow with the square of the detectors. */
const MAX_DETECTORS = 16_384;
const MAX_FAULTS = 1_000_000;
/** Up to this many faults × detectors, short cycles can lead the beliefs to a poor solution, and a search is cheap. */
const ALWAYS_SEARCH = 2 ** 16;

function requireAtMost(count: number, limit: number, what: string): void {
  if (count <= limit) return;
  throw new LimitError(
    `The decoder bp-osd takes at most ${limit} ${what}, but this code and noise give ${count}. Choose a smaller code, fewer rounds or a matching decoder.`,
  );
}

/** Makes the function from a shot to the faults that explain it. It returns the same vector each time. */
function createExplainer(faults: FaultModel, options: Options): (detectors: Bits, erasures?: Bits) => Bits {
  const { rowCount, columnCount } = faults.detectors;
  const priors = new Priors(faults);
  const beliefs = new BeliefPropagation(faults.detectors);
  const search = new OrderedStatistics(faults, options.order as number);
  const alwaysSearch = options.order !== 0 && rowCount * columnCount <= ALWAYS_SEARCH;
  const surprise = new Bits(columnCount);
  const solution = new Bits(rowCount);
  return (detectors: Bits, erasures?: Bits): Bits => {
    priors.load(erasures);
    surprise.copyFrom(detectors);
    faults.detectors.xorRows(priors.expected, surprise);
    const converged = beliefs.run(priors.odds, surprise, options.iterations as number);
    const trusted = converged && !search.exhaustive && (!alwaysSearch || surprise.isZero());
    if (trusted && !priors.anyImpossible(beliefs.decision)) solution.copyFrom(beliefs.decision);
    else if (!search.solve(surprise, beliefs.odds, priors.weights, solution)) {
      throw new NoSolutionError("No set of faults can cause these detectors. Check the order of the bits.");
    }
    solution.xor(priors.expected);
    return solution;
  };
}

/** Belief propagation with ordered statistics (Panteleev and Kalachev). */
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
  compile(noisyCode: NoisyCode, _base: unknown, options: Options): CompiledDecoder {
    requireAtMost(noisyCode.detectorCount, MAX_DETECTORS, "detectors");
    const faults = noisyCode.faults();
    requireAtMost(faults.probabilities.length, MAX_FAULTS, "faults");
    const explain = createExplainer(faults, options);
    const correctWith =
      ({ matrix }: PauliList): CompiledDecoder["correct"] =>
      (syndrome: Bits, correction: Pauli, erasures?: Bits): void =>
        matrix.xorRows(explain(syndrome, erasures), correction.bits);
    return {
      predict(detectors: Bits, observables: Bits, erasures?: Bits): void {
        observables.clear();
        faults.observables.xorRows(explain(detectors, erasures), observables);
      },
      correct: noisyCode.faultOperators && correctWith(noisyCode.faultOperators()),
    };
  },
};
