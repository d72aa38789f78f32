import { Bits } from "../algebra/bits.js";
import { DenseSpan } from "../algebra/dense-span.js";
import { Elimination } from "../algebra/elimination.js";
import { groupEqualRows } from "../algebra/equal-rows.js";
import { PauliList } from "../algebra/pauli-list.js";
import { SparseMatrix, stackRows } from "../algebra/sparse-matrix.js";
import { LimitError } from "../errors.js";
import { createRandom } from "../random.js";
import { eliminateModulo } from "./centralizer.js";
import { lightenTogether } from "./lighten.js";
import { findLocalKernel } from "./local-kernel.js";
import { Sieve } from "./sieve.js";

/** The most pairs of factors, one of each of two generators, that may meet on a qubit and anticommute. */
const MAX_MEETINGS = 1e8;
/** A generator weighs this much in a product, and a little more at random, so that few choices are ties. */
const UNIT = 256;
const JITTER = 16;

function anticommutationGraph(generators: PauliList): SparseMatrix {
  const { flips } = generators;
  const meetings = generators.matrix.entries.reduce((sum, bit) => sum + flips.rowWeight(bit), 0);
  if (meetings > MAX_MEETINGS) {
    throw new LimitError(
      `The ${generators.length} gauge generators overlap too much to find their stabilizers. Give the stabilizers, or fewer or lighter generators.`,
    );
  }
  return generators.commutatorsWith(generators);
}

/** Short products of generators that span the centre, in the order of their first generators. */
function centralProducts(generators: PauliList): Int32Array[] {
  const graph = anticommutationGraph(generators);
  const random = createRandom("stabilizers");
  const sieve = new Sieve(new Int32Array(generators.length).map(() => UNIT + random.below(JITTER)));
  findLocalKernel(graph, sieve);
  const local = SparseMatrix.fromRows(generators.length, sieve.vectors());
  for (const product of eliminateModulo(graph, local).elimination.nullspace()) {
    sieve.insert(Int32Array.from(product.ones()));
  }
  return sieve.vectors().sort((a, b) => a[0] - b[0] || a.length - b.length);
}

/** Whether each X and each Z flips at most two of these checks. Such a set is left as it is: a lighter one might not be. */
function isGraphlike(checks: SparseMatrix): boolean {
  const { starts } = checks.transpose();
  return starts.every((start, bit) => bit === 0 || start - starts[bit - 1] <= 2);
}

/** The rows that are sums of earlier ones. */
function dependentRows(matrix: SparseMatrix): Set<number> {
  const last = matrix.rowCount - 1;
  const backwards = matrix.selectRows(Array.from({ length: matrix.rowCount }, (_, row) => last - row));
  const dependencies = new Elimination(backwards.transpose()).nullspace();
  const span = new DenseSpan(dependencies.length);
  const dependent = new Set<number>();
  for (const dependency of dependencies) {
    span.reduce(dependency, new Bits(dependencies.length));
    span.add(dependency);
    dependent.add(last - dependency.nextOne(0));
  }
  return dependent;
}

/**
 * The `kept` candidates, the lightest `optional` ones that complete a basis, and those that fill a hole: they
 * put no qubit under more checks than some already is. The last face of a closed surface is such a one.
 */
function select(candidates: PauliList, kept: readonly number[], optional: readonly number[]): number[] {
  const all = [...kept, ...optional];
  if (optional.length === 0 || isGraphlike(candidates.matrix.selectRows(all))) return all;
  const supports = Array.from({ length: candidates.length }, (_, row) =>
    candidates.termsAt(row).map(([qubit]) => qubit),
  );
  const order = [...kept, ...optional.toSorted((a, b) => supports[a].length - supports[b].length)];
  const dependent = dependentRows(candidates.matrix.selectRows(order));
  const degrees = new Int32Array(candidates.qubits);
  const chosen: number[] = [];
  const take = (row: number): void => {
    chosen.push(row);
    for (const qubit of supports[row]) degrees[qubit]++;
  };
  const isNeeded = (_: number, at: number): boolean => at < kept.length || !dependent.has(at);
  order.filter(isNeeded).forEach(take);
  const most = degrees.reduce((a, b) => Math.max(a, b));
  for (const [at, row] of order.entries()) {
    if (!isNeeded(row, at) && supports[row].every((qubit) => degrees[qubit] < most)) take(row);
  }
  return chosen.sort((a, b) => a - b);
}

/**
 * The given stabilizers, and after them light ones that complete the centre.
 *
 * A stabilizer is a product of generators that commutes with each of them, and so a set of rows of their
 * anticommutation matrix that sum to zero. The smallest such sets are the checks that the code was designed
 * around: the faces of a surface, neighbouring rows of Bacon-Shor, or a generator that commutes with all others.
 */
export function completeStabilizers(generators: PauliList, given: PauliList): PauliList {
  const products = centralProducts(generators);
  const multiply = (rows: Int32Array[]): SparseMatrix =>
    SparseMatrix.fromRows(generators.length, rows).times(generators.matrix);
  const own = multiply(products.filter((product) => product.length === 1));
  const shortest = multiply(products.filter((product) => product.length > 1));
  const derived = isGraphlike(shortest) ? shortest : lightenTogether(shortest);
  const candidates = stackRows(2 * generators.qubits, [given.matrix, own, derived]);
  const distinct = Array.from(groupEqualRows(candidates).firstRows).filter(
    (row) => row >= given.length && candidates.rowWeight(row) > 0,
  );
  // Where nothing is given, the generators that are stabilizers themselves all stay, as their author listed them.
  const kept = given.length > 0 ? [...Array(given.length).keys()] : distinct.filter((row) => row < own.rowCount);
  const optional = given.length > 0 ? distinct : distinct.slice(kept.length);
  return new PauliList(candidates.selectRows(select(new PauliList(candidates), kept, optional)));
}
