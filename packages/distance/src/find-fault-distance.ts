import {
  Bits,
  DenseSpan,
  Elimination,
  type FaultModel,
  InputError,
  isGaugekitError,
  joinColumns,
  SparseMatrix,
  type Symmetry,
} from "@gaugekit/core";
import { Bounds } from "./bounds.js";
import { CycleGraph } from "./cycle-graph.js";
import { distinctFaults, type Faults, fingerprints, selectFaults } from "./faults.js";
import { checkOptions, type DistanceOptions, graphSearch, hypergraphSearch, runSearch } from "./search.js";
import { graphlikeSectors } from "./sectors.js";
import { shortestCycle } from "./shortest-cycle.js";
import type { Task } from "./task.js";

/** Proven bounds on the distance of a fault model. They are equal when it is known exactly. */
export interface FaultDistance {
  /** `Infinity` when no set of faults flips an observable and no detector. */
  readonly lower: number;
  /** `Infinity` when no such set was found. */
  readonly upper: number;
  /** The rows of `upper` faults that are such a set, in ascending order. Empty when none was found. */
  readonly witness: readonly number[];
}

export interface FaultDistanceOptions extends DistanceOptions {
  /** Graphs that may prove a lower bound, as from `model.symmetries()`. A wrong one costs time, never the truth. */
  readonly symmetries?: readonly Symmetry[];
}

function faultBounds({ detectors, observables }: FaultModel): Bounds {
  const flipsAny = (matrix: SparseMatrix, faults: Bits): boolean => {
    const sum = new Bits(matrix.columnCount);
    matrix.xorRows(faults, sum);
    return !sum.isZero();
  };
  return new Bounds(new Bits(detectors.rowCount), (faults) =>
    flipsAny(observables, faults) && !flipsAny(detectors, faults) ? faults.count() : Infinity,
  );
}

/** The faults that can happen: by themselves, or on an erasure. */
function* possibleFaults({ probabilities, detectors, observables, heralds }: FaultModel): Task<Faults> {
  const isHeralded = new Uint8Array(probabilities.length);
  for (const fault of heralds?.entries ?? []) isHeralded[fault] = 1;
  const numbers = new Int32Array(probabilities.length + 1).map((_, fault) => fault);
  const operators = new SparseMatrix(probabilities.length, numbers, numbers.subarray(0, -1));
  const all = { operators, checks: detectors, observables };
  const possible = selectFaults(all, (fault) => probabilities[fault] > 0 || isHeralded[fault] === 1);
  yield probabilities.length;
  return yield* distinctFaults(possible);
}

/** Offers the lightest witness among the faults that flip at most two checks. */
function* graphlikeWitness(faults: Faults, bounds: Bounds): Task {
  const { operators, checks, observables } = selectFaults(faults, (fault) => faults.checks.rowWeight(fault) <= 2);
  yield faults.checks.rowCount;
  yield* shortestCycle(new CycleGraph(checks), observables, bounds.upper, (edges) => bounds.offer(operators, edges));
}

/** Offers a witness of any weight, or proves that there is none: that the checks determine every observable. */
function* anyWitness({ operators, checks, observables }: Faults, bounds: Bounds): Task {
  const effects = joinColumns(checks, observables);
  let system: Elimination;
  try {
    system = new Elimination(effects, observables.columnCount);
  } catch (error) {
    if (isGaugekitError(error, "limit")) return;
    throw error;
  }
  const determined = new DenseSpan(observables.columnCount);
  for (const sum of system.nullspace()) {
    const flipped = sum.ones().flatMap((column) => (column < checks.columnCount ? [] : [column - checks.columnCount]));
    determined.add(Bits.fromOnes(observables.columnCount, flipped));
  }
  const [free] = determined.orthogonalComplement(observables.columnCount, 0);
  if (free) {
    const target = free.ones().map((observable) => checks.columnCount + observable);
    const solution = new Bits(effects.rowCount);
    system.solve(Bits.fromOnes(effects.columnCount, target), solution);
    bounds.offer(operators, solution.ones());
  } else bounds.raise(Infinity);
  yield 4 * effects.entries.length;
}

function* search(model: FaultModel, declared: readonly Symmetry[], bounds: Bounds): Task {
  const faults = yield* possibleFaults(model);
  yield 0;
  if (faults.maxChecks <= 2) return yield* graphSearch(faults, bounds);
  yield* graphlikeWitness(faults, bounds);
  if (bounds.upper === Infinity) yield* anyWitness(faults, bounds);
  function* symmetries(): Generator<Symmetry> {
    yield* declared;
    yield* graphlikeSectors(faults.checks, faults.byCheck, fingerprints(faults.observables));
  }
  yield* hypergraphSearch(faults, symmetries(), bounds);
}

/**
 * The distance of a fault model, such as a circuit's: the fewest faults that together flip an observable and no
 * detector. A fault of probability 0 does not count, unless an erasure can switch it on.
 *
 * @example
 * const { lower, upper, witness } = findFaultDistance(model.faults(), { symmetries: model.symmetries(), timeLimit: 20 });
 */
export function findFaultDistance(faults: FaultModel, options: FaultDistanceOptions = {}): FaultDistance {
  checkOptions("findFaultDistance", options, ["symmetries"]);
  const count = faults?.probabilities?.length;
  if (count === undefined || faults.detectors?.rowCount !== count || faults.observables?.rowCount !== count) {
    throw new InputError(
      "findFaultDistance takes a fault model, such as model.faults(): a probability, a row of detectors and a row of observables for each fault.",
    );
  }
  const bounds = faultBounds(faults);
  runSearch(search(faults, options.symmetries ?? [], bounds), bounds, options);
  return { lower: bounds.lower, upper: bounds.upper, witness: bounds.witness.ones() };
}
