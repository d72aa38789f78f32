import { Bits } from "../algebra/bits.js";
import { DenseSpan } from "../algebra/dense-span.js";
import { Elimination } from "../algebra/elimination.js";
import type { PauliList } from "../algebra/pauli-list.js";
import { type SparseMatrix, SparseMatrixBuilder } from "../algebra/sparse-matrix.js";

/** Whether each X and each Z flips at most two of these checks. */
export function isGraphlike(checks: SparseMatrix): boolean {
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

/** From row `first` on, turns checks ab, ac, ad that share their busiest bit into ab, bc, cd. */
function starsToChains(checks: SparseMatrix, first: number): SparseMatrix {
  const users = checks.transpose();
  const lastAt = new Map<number, number>();
  const chains = new SparseMatrixBuilder(checks.columnCount);
  for (let row = 0; row < checks.rowCount; row++) {
    const bits = checks.row(row);
    const hub = bits.reduce(
      (busiest, bit) => (users.rowWeight(bit) > users.rowWeight(busiest) ? bit : busiest),
      bits[0],
    );
    const last = lastAt.get(hub);
    if (row >= first && last !== undefined && users.rowWeight(hub) > 2) chains.flipRowOf(checks, last);
    chains.addRow(bits);
    lastAt.set(hub, row);
  }
  return chains.build();
}

/**
 * The `kept` candidates, the lightest `optional` ones that complete a basis, and those that fill a hole: they
 * put no qubit under more checks than some already is. The last face of a closed surface is such a one.
 */
export function selectChecks(
  candidates: PauliList,
  kept: readonly number[],
  optional: readonly number[],
): SparseMatrix {
  const { matrix, length } = candidates;
  const all = matrix.selectRows([...kept, ...optional]);
  if (optional.length === 0 || (kept.length === 0 && isGraphlike(all))) return all;

  const supports = Array.from({ length }, (_, row) => candidates.termsAt(row).map(([qubit]) => qubit));
  const order = [...kept, ...optional.toSorted((a, b) => supports[a].length - supports[b].length)];
  const dependent = dependentRows(matrix.selectRows(order));
  const isNeeded = (at: number): boolean => at < kept.length || !dependent.has(at);
  const chosen = order.filter((_, at) => isNeeded(at));
  const basis = matrix.selectRows(chosen);
  const chains = starsToChains(basis, kept.length);
  if (!isGraphlike(basis) && isGraphlike(chains)) return chains;

  const degrees = new Int32Array(candidates.qubits);
  for (const row of chosen) for (const qubit of supports[row]) degrees[qubit]++;
  const most = degrees.reduce((a, b) => Math.max(a, b));
  for (const [at, row] of order.entries()) {
    if (isNeeded(at) || supports[row].some((qubit) => degrees[qubit] === most)) continue;
    chosen.push(row);
    for (const qubit of supports[row]) degrees[qubit]++;
  }
  return matrix.selectRows(chosen.sort((a, b) => a - b));
}
