import { Bits } from "./bits.js";
import { BucketQueue } from "./bucket-queue.js";
import type { SparseMatrix } from "./sparse-matrix.js";

/** An order that makes most of a sparse matrix triangular. */
export interface SweepOrder {
  /** Row `rows[i]` holds `columns[i]`, and otherwise only earlier steps' columns and gap columns. */
  readonly columns: number[];
  readonly rows: number[];
  /** The columns of no step. */
  readonly gap: number[];
}

const MAX_KEY = 64;

/**
 * Grows a region of settled columns, wherever it can by a row that has just one column outside it.
 * The columns from `reservedFrom` on are put at the end of the gap.
 */
export function orderSweep(matrix: SparseMatrix, reservedFrom: number): SweepOrder {
  const holders = matrix.transpose();
  const settled = new Bits(matrix.columnCount);
  const outside = Int32Array.from({ length: matrix.rowCount }, (_, row) => matrix.rowWeight(row));
  for (let column = reservedFrom; column < matrix.columnCount; column++) {
    for (const row of holders.row(column)) outside[row]--;
  }
  const queue = new BucketQueue(matrix.rowCount, MAX_KEY);
  for (let row = 0; row < matrix.rowCount; row++) {
    // Rows that touch the region go before those that do not: one region needs a smaller gap than many.
    if (outside[row] > 0) queue.set(row, outside[row] === 1 ? 0 : MAX_KEY / 2 + outside[row]);
  }
  const order: SweepOrder = { columns: [], rows: [], gap: [] };
  for (let row = queue.peek(); row >= 0; row = queue.peek()) {
    let at = matrix.starts[row];
    while (settled.get(matrix.entries[at])) at++;
    const column = matrix.entries[at];
    if (outside[row] === 1) {
      order.columns.push(column);
      order.rows.push(row);
    } else order.gap.push(column);
    settled.flip(column);
    for (at = holders.starts[column]; at < holders.starts[column + 1]; at++) {
      const holder = holders.entries[at];
      if (--outside[holder] === 0) queue.remove(holder);
      else queue.set(holder, outside[holder]);
    }
  }
  for (let column = 0; column < matrix.columnCount; column++) if (!settled.get(column)) order.gap.push(column);
  return order;
}
