import { type Code, type GaugeGroup, Pauli, type PauliList, type SparseMatrix } from "@gaugekit/core";
import { Bounds } from "./bounds.js";
import { clusterSearch } from "./cluster-search.js";
import { listFaults } from "./faults.js";
import { informationSetSearch } from "./information-sets.js";
import { checkOptions, type DistanceOptions, graphSearch, hypergraphSearch, runSearch } from "./search.js";
import { interleave, type Task } from "./task.js";

/** Proven bounds on a code's distance. They are equal when it is known exactly. */
export interface Distance {
  readonly lower: number;
  readonly upper: number;
  /** An operator that acts on `upper` qubits. */
  readonly witness: Pauli;
  /** What is weighed. A code with k = 0 has no logicals, and takes its lightest gauge operator other than the identity. */
  readonly of: "dressed-logical" | "gauge-operator";
}

function weightOfRow({ starts, entries }: SparseMatrix, row: number): number {
  let weight = 0;
  for (let at = starts[row]; at < starts[row + 1]; at++) {
    if (at === starts[row] || entries[at] >>> 1 !== entries[at - 1] >>> 1) weight++;
  }
  return weight;
}

function lightestNonIdentity(operators: PauliList): Pauli {
  let best = 0;
  let least = Infinity;
  for (let row = 0; row < operators.length; row++) {
    const weight = weightOfRow(operators.matrix, row);
    if (weight > 0 && weight < least) [best, least] = [row, weight];
  }
  return operators.at(best);
}

/** Bounds whose witness is the bits of an operator. They start from the lightest that the code lists. */
export function operatorBounds({ n, k, stabilizers, logicals, generators }: GaugeGroup): Bounds {
  const operator = new Pauli(n);
  return new Bounds(lightestNonIdentity(k > 0 ? logicals : generators).bits, (bits) => {
    operator.bits.copyFrom(bits);
    const isTrivial = k > 0 ? logicals.commutators(operator).isZero() : bits.isZero();
    return isTrivial || !stabilizers.commutators(operator).isZero() ? Infinity : operator.weight();
  });
}

function* search(code: Code, bounds: Bounds): Task {
  const faults = yield* listFaults(code.gauge);
  yield 0;
  if (code.k === 0) yield* interleave([clusterSearch(faults, bounds), informationSetSearch(faults, bounds)]);
  else if (faults.maxChecks <= 2) yield* graphSearch(faults, bounds);
  else yield* hypergraphSearch(faults, code.symmetries ?? [], bounds);
}

/**
 * The dressed distance: the fewest qubits of an operator that commutes with all stabilizers and is not a gauge operator.
 *
 * @example
 * const { lower, upper, witness } = findDistance(kit.code("tscc", { size: 8 }), { timeLimit: 20 });
 */
export function findDistance(code: Code, options: DistanceOptions = {}): Distance {
  checkOptions("findDistance", options);
  const bounds = operatorBounds(code.gauge);
  runSearch(search(code, bounds), bounds, options);
  const witness = new Pauli(code.n);
  witness.bits.copyFrom(bounds.witness);
  return { lower: bounds.lower, upper: bounds.upper, witness, of: code.k > 0 ? "dressed-logical" : "gauge-operator" };
}
