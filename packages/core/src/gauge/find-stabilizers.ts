import { groupEqualRows } from "../algebra/equal-rows.js";
import { PauliList } from "../algebra/pauli-list.js";
import { SparseMatrix, stackRows } from "../algebra/sparse-matrix.js";
import { LimitError } from "../errors.js";
import { createRandom } from "../random.js";
import { eliminateModulo } from "./centralizer.js";
import { lightenTogether } from "./lighten.js";
import { findLocalKernel } from "./local-kernel.js";
import { ReducedSpan } from "./reduced-span.js";
import { isGraphlike, selectChecks } from "./select-checks.js";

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
  const reduced = new ReducedSpan(new Int32Array(generators.length).map(() => UNIT + random.below(JITTER)));
  findLocalKernel(graph, reduced);
  const local = SparseMatrix.fromRows(generators.length, reduced.vectors());
  for (const product of eliminateModulo(graph, local).elimination.nullspace()) {
    reduced.insert(Int32Array.from(product.ones()));
  }
  return reduced.vectors().sort((a, b) => a[0] - b[0] || a.length - b.length);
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
  // A lighter set might no longer be a graph.
  const derived = isGraphlike(shortest) ? shortest : lightenTogether(shortest);
  const candidates = stackRows(2 * generators.qubits, [given.matrix, own, derived]);
  const distinct = Array.from(groupEqualRows(candidates).firstRows).filter(
    (row) => row >= given.length && candidates.rowWeight(row) > 0,
  );
  // Where nothing is given, the generators that are stabilizers themselves all stay, as their author listed them.
  const kept = given.length > 0 ? [...Array(given.length).keys()] : distinct.filter((row) => row < own.rowCount);
  const optional = given.length > 0 ? distinct : distinct.slice(kept.length);
  return new PauliList(selectChecks(new PauliList(candidates), kept, optional));
}
