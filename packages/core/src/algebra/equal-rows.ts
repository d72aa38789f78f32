import { NumberList } from "./number-list.js";
import type { SparseMatrix } from "./sparse-matrix.js";

/** Rows sorted into classes of equal rows, numbered in order of first appearance. */
export interface RowClasses {
  readonly classOf: Int32Array;
  /** The first row of each class. */
  readonly firstRows: Int32Array;
}

function hashRow({ starts, entries }: SparseMatrix, row: number): number {
  let hash = 0;
  for (let at = starts[row]; at < starts[row + 1]; at++) {
    hash = Math.imul(hash ^ (entries[at] + 1), 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return hash;
}

function rowsEqual({ starts, entries }: SparseMatrix, a: number, b: number): boolean {
  const weight = starts[a + 1] - starts[a];
  if (weight !== starts[b + 1] - starts[b]) return false;
  for (let at = 0; at < weight; at++) if (entries[starts[a] + at] !== entries[starts[b] + at]) return false;
  return true;
}

export function groupEqualRows(matrix: SparseMatrix): RowClasses {
  const mask = 2 ** Math.ceil(Math.log2(2 * matrix.rowCount + 2)) - 1;
  const table = new Int32Array(mask + 1).fill(-1);
  const classOf = new Int32Array(matrix.rowCount);
  const firstRows = new NumberList(Int32Array);
  for (let row = 0; row < matrix.rowCount; row++) {
    let slot = hashRow(matrix, row) & mask;
    while (table[slot] >= 0 && !rowsEqual(matrix, firstRows.values[table[slot]], row)) slot = (slot + 1) & mask;
    if (table[slot] < 0) {
      table[slot] = firstRows.length;
      firstRows.push(row);
    }
    classOf[row] = table[slot];
  }
  return { classOf, firstRows: firstRows.view().slice() };
}
