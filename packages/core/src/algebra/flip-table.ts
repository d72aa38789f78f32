import type { Bits } from "./bits.js";
import type { SparseMatrix } from "./sparse-matrix.js";

const MAX_WIDTH = 4;
/** The share of rows that must fit the common width. */
const FITTING = 0.8;

function flipEntry(words: Int32Array, entry: number): void {
  words[entry >>> 6] ^= (entry & 1) << (entry >>> 1);
}

/**
 * The rows of a matrix, laid out for the innermost loops of a simulation. Most rows are padded to
 * one width, because a loop of varying length costs more in mispredicted branches than padding does.
 * It checks no lengths.
 */
export class FlipTable {
  private readonly matrix: SparseMatrix;
  private readonly width: number;
  /** For each row, `width` entries of 2 · column + 1 or 0, and then whether the row goes on. */
  private readonly padded: Uint16Array | Int32Array;

  constructor(matrix: SparseMatrix) {
    const weights = Int32Array.from({ length: matrix.rowCount }, (_, row) => matrix.rowWeight(row)).sort();
    const width = Math.min(MAX_WIDTH, weights[Math.floor(FITTING * weights.length)] ?? 0);
    this.matrix = matrix;
    this.width = width;
    // A smaller table leaves more of the cache to the matcher.
    this.padded = new (matrix.columnCount < 2 ** 15 ? Uint16Array : Int32Array)(matrix.rowCount * (width + 1));
    for (let row = 0; row < matrix.rowCount; row++) {
      const weight = matrix.rowWeight(row);
      for (let at = 0; at < Math.min(width, weight); at++) {
        this.padded[row * (width + 1) + at] = 2 * matrix.entries[matrix.starts[row] + at] + 1;
      }
      this.padded[row * (width + 1) + width] = weight > width ? 1 : 0;
    }
  }

  /** Adds the rows named by the first `count` of `rows` to `target`. */
  xorListed(rows: Int32Array, count: number, target: Bits): void {
    const { padded, width } = this;
    const { words } = target;
    const stride = width + 1;
    for (let listed = 0; listed < count; listed++) {
      const row = rows[listed];
      const start = Math.imul(row, stride);
      // Unrolled by hand: a loop this short spends half its time on itself.
      if (width > 0) flipEntry(words, padded[start]);
      if (width > 1) flipEntry(words, padded[start + 1]);
      if (width > 2) flipEntry(words, padded[start + 2]);
      if (width > 3) flipEntry(words, padded[start + 3]);
      if (padded[start + width] !== 0) this.xorRest(row, words);
    }
  }

  private xorRest(row: number, words: Int32Array): void {
    const { starts, entries } = this.matrix;
    for (let at = starts[row] + this.width; at < starts[row + 1]; at++) words[entries[at] >>> 5] ^= 1 << entries[at];
  }
}
