import { InputError } from "../errors.js";
import { Bits, lowestBit } from "./bits.js";
import { withRoom } from "./number-list.js";

const SHORT_ROW = 24;

/**
 * A matrix over GF(2), stored as the ascending column numbers of each row. Treat it as immutable.
 *
 * @example
 * const checks = SparseMatrix.fromRows(3, [[0, 1], [1, 2]]);
 */
export class SparseMatrix {
  readonly rowCount: number;
  readonly columnCount: number;
  /** Row i is `entries[starts[i]]` up to, but not including, `entries[starts[i + 1]]`. */
  readonly starts: Int32Array;
  readonly entries: Int32Array;

  constructor(columnCount: number, starts: Int32Array, entries: Int32Array) {
    this.rowCount = starts.length - 1;
    this.columnCount = columnCount;
    this.starts = starts;
    this.entries = entries;
  }

  /** Rows may be in any order; a column given twice in a row cancels. */
  static fromRows(columnCount: number, rows: Iterable<ArrayLike<number>>): SparseMatrix {
    const builder = new SparseMatrixBuilder(columnCount);
    for (const row of rows) builder.addRow(row);
    return builder.build();
  }

  /** A view of the columns of one row. */
  row(index: number): Int32Array {
    return this.entries.subarray(this.starts[index], this.starts[index + 1]);
  }

  rowWeight(index: number): number {
    return this.starts[index + 1] - this.starts[index];
  }

  *rows(): Generator<Int32Array> {
    for (let index = 0; index < this.rowCount; index++) yield this.row(index);
  }

  /** Adds one row to `target`. */
  xorRow(index: number, target: Bits): void {
    const { entries } = this;
    const words = target.words;
    for (let at = this.starts[index], end = this.starts[index + 1]; at < end; at++) {
      const column = entries[at];
      words[column >>> 5] ^= 1 << column;
    }
  }

  /** Adds the rows that `selection` picks to `target`, at a cost that follows the number picked. */
  xorRows(selection: Bits, target: Bits): void {
    if (selection.length !== this.rowCount || target.length !== this.columnCount) {
      throw new InputError(
        `Expected vectors of ${this.rowCount} and ${this.columnCount} bits, but got ${selection.length} and ${target.length}.`,
      );
    }
    const words = selection.words;
    for (let at = 0; at < words.length; at++) {
      for (let word = words[at]; word !== 0; word &= word - 1) this.xorRow((at << 5) + lowestBit(word), target);
    }
  }

  /** The inner product of one row with `vector`. */
  dotRow(index: number, vector: Bits): boolean {
    const { entries } = this;
    const words = vector.words;
    let parity = 0;
    for (let at = this.starts[index], end = this.starts[index + 1]; at < end; at++) {
      const column = entries[at];
      parity ^= words[column >>> 5] >>> column;
    }
    return (parity & 1) === 1;
  }

  transpose(): SparseMatrix {
    const starts = new Int32Array(this.columnCount + 1);
    for (let at = 0; at < this.entries.length; at++) starts[this.entries[at] + 1]++;
    for (let column = 0; column < this.columnCount; column++) starts[column + 1] += starts[column];
    const next = starts.slice();
    const entries = new Int32Array(this.entries.length);
    for (let row = 0; row < this.rowCount; row++) {
      for (let at = this.starts[row]; at < this.starts[row + 1]; at++) entries[next[this.entries[at]]++] = row;
    }
    return new SparseMatrix(this.rowCount, starts, entries);
  }

  /** The product: each row becomes the sum of the rows of `other` that it names. */
  times(other: SparseMatrix): SparseMatrix {
    if (other.rowCount !== this.columnCount) {
      throw new InputError(`Cannot multiply ${this.columnCount} columns by ${other.rowCount} rows.`);
    }
    const builder = new SparseMatrixBuilder(other.columnCount);
    const sum = new Bits(other.columnCount);
    for (let row = 0; row < this.rowCount; row++) {
      const [start, end] = [this.starts[row], this.starts[row + 1]];
      let terms = 0;
      for (let at = start; at < end; at++) terms += other.rowWeight(this.entries[at]);
      // Sorting many terms only to cancel them costs more than scanning a dense row.
      if (terms > SHORT_ROW && terms > sum.words.length) {
        sum.clear();
        for (let at = start; at < end; at++) other.xorRow(this.entries[at], sum);
        builder.addRow(sum.ones());
      } else {
        for (let at = start; at < end; at++) builder.flipRowOf(other, this.entries[at]);
        builder.endRow();
      }
    }
    return builder.build();
  }

  /** The matrix of the given rows, in the given order. */
  selectRows(indexes: Iterable<number>): SparseMatrix {
    const builder = new SparseMatrixBuilder(this.columnCount);
    for (const index of indexes) {
      builder.flipRowOf(this, index);
      builder.endRow();
    }
    return builder.build();
  }
}

function sortRange(values: Int32Array, start: number, end: number): void {
  if (end - start > SHORT_ROW) {
    values.subarray(start, end).sort();
    return;
  }
  for (let at = start + 1; at < end; at++) {
    const value = values[at];
    let slot = at;
    for (; slot > start && values[slot - 1] > value; slot--) values[slot] = values[slot - 1];
    values[slot] = value;
  }
}

/** Builds a {@link SparseMatrix} row by row. A column flipped twice in a row cancels. */
export class SparseMatrixBuilder {
  private readonly columnCount: number;
  private starts: Int32Array = new Int32Array(16);
  private rows = 0;
  private entries: Int32Array = new Int32Array(16);
  private size = 0;

  constructor(columnCount: number) {
    this.columnCount = columnCount;
  }

  get rowCount(): number {
    return this.rows;
  }

  flip(column: number): void {
    if (!(column >= 0 && column < this.columnCount) || (column | 0) !== column) {
      throw new InputError(`Row ${this.rowCount} names column ${column}, outside 0 to ${this.columnCount - 1}.`);
    }
    if (this.size === this.entries.length) this.entries = withRoom(this.entries, this.size + 1);
    this.entries[this.size++] = column;
  }

  /** Adds a row of `matrix`, moved right by `offset` columns, to the open row. */
  flipRowOf(matrix: SparseMatrix, row: number, offset: number = 0): void {
    for (let at = matrix.starts[row]; at < matrix.starts[row + 1]; at++) this.flip(matrix.entries[at] + offset);
  }

  /** Closes the open row and returns its number. */
  endRow(): number {
    const { entries } = this;
    const start = this.starts[this.rows];
    sortRange(entries, start, this.size);
    let kept = start;
    for (let at = start; at < this.size; at++) {
      if (kept > start && entries[kept - 1] === entries[at]) kept--;
      else entries[kept++] = entries[at];
    }
    this.size = kept;
    if (this.rows + 1 === this.starts.length) this.starts = withRoom(this.starts, this.rows + 2);
    this.starts[this.rows + 1] = kept;
    return this.rows++;
  }

  addRow(columns: ArrayLike<number>): number {
    for (let at = 0; at < columns.length; at++) this.flip(columns[at]);
    return this.endRow();
  }

  rowWeight(index: number): number {
    return this.starts[index + 1] - this.starts[index];
  }

  /** The closed rows without a copy, for a matrix too large to hold twice. It keeps the builder's spare room alive. */
  view(): SparseMatrix {
    const starts = this.starts.subarray(0, this.rows + 1);
    return new SparseMatrix(this.columnCount, starts, this.entries.subarray(0, starts[this.rows]));
  }

  build(): SparseMatrix {
    return new SparseMatrix(this.columnCount, this.starts.slice(0, this.rows + 1), this.entries.slice(0, this.size));
  }
}

/** The rows of all the matrices, one after another. */
export function stackRows(columnCount: number, matrices: readonly SparseMatrix[]): SparseMatrix {
  const builder = new SparseMatrixBuilder(columnCount);
  for (const matrix of matrices) for (const row of matrix.rows()) builder.addRow(row);
  return builder.build();
}

/** The matrices side by side. */
export function joinColumns(left: SparseMatrix, right: SparseMatrix): SparseMatrix {
  const builder = new SparseMatrixBuilder(left.columnCount + right.columnCount);
  for (let row = 0; row < left.rowCount; row++) {
    builder.flipRowOf(left, row);
    builder.flipRowOf(right, row, left.columnCount);
    builder.endRow();
  }
  return builder.build();
}
