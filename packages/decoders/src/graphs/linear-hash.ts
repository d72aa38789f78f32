import { createRandom, type SparseMatrix } from "@gaugekit/core";

/** A 52-bit hash of each row, under which a sum of rows can be hashed from the rows' own hashes. */
export class LinearHash {
  private readonly high: Int32Array;
  private readonly low: Int32Array;

  constructor(matrix: SparseMatrix) {
    const random = createRandom("linear hash");
    const half = (): Int32Array => {
      const keys = Int32Array.from({ length: matrix.columnCount }, () => random.uint32() >>> 6);
      return Int32Array.from(matrix.rows(), (row) => row.reduce((hash, column) => hash ^ keys[column], 0));
    };
    this.high = half();
    this.low = half();
  }

  /** Zero for an empty row. */
  of(row: number): number {
    return this.high[row] * 2 ** 26 + this.low[row];
  }

  ofSum(first: number, second: number): number {
    return (this.high[first] ^ this.high[second]) * 2 ** 26 + (this.low[first] ^ this.low[second]);
  }
}
