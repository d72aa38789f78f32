import { type SparseMatrix, SparseMatrixBuilder } from "@gaugekit/core";

/** The sum of matrices of this shape. */
export function sumOf(terms: readonly SparseMatrix[], rowCount: number, columnCount: number): SparseMatrix {
  const sum = new SparseMatrixBuilder(columnCount);
  for (let row = 0; row < rowCount; row++) {
    for (const term of terms) sum.flipRowOf(term, row);
    sum.endRow();
  }
  return sum.build();
}
