import { LimitError } from "../errors.js";
import { Bits } from "./bits.js";
import { DenseSpan } from "./dense-span.js";
import type { SparseMatrix } from "./sparse-matrix.js";
import { orderSweep, type SweepOrder } from "./sweep-order.js";

const MAX_GAP = 20_000;
const MAX_TABLE_WORDS = 2 ** 27;

/**
 * A sparse matrix, prepared for solving. A sweep through its triangular part pushes any vector into
 * a small gap of columns, where dense algebra finishes the job. For a code on a surface the gap is
 * at most a cut across it, so that a solve takes time linear in the code's size.
 *
 * The gap is never smaller than the nullspace, so pass a matrix the way round in which it is tall.
 */
export class Elimination {
  /** A largest set of independent rows. */
  readonly independentRows: readonly number[];
  private readonly matrix: SparseMatrix;
  private readonly order: SweepOrder;
  private readonly firstWanted: number;
  /** The rows outside the sweep that add to the rank, and the span of what they leave in the gap. */
  private readonly gapRows: number[] = [];
  private readonly gapSpan: DenseSpan;
  private readonly rest: Bits;
  private readonly gapRest: Bits;
  private readonly recipe: Bits;

  /** With `wantedColumns`, `nullspace` leaves out the vectors that are zero on that many last columns. */
  constructor(matrix: SparseMatrix, wantedColumns?: number) {
    this.matrix = matrix;
    this.order = orderSweep(matrix, matrix.columnCount - (wantedColumns ?? 0));
    this.firstWanted = wantedColumns === undefined ? 0 : this.order.gap.length - wantedColumns;
    const gapSize = this.order.gap.length;
    if (gapSize > MAX_GAP || (matrix.columnCount * gapSize) / 32 > MAX_TABLE_WORDS) {
      throw new LimitError(
        `A system of ${matrix.rowCount} equations in ${matrix.columnCount} bits leaves ${gapSize} bits to dense algebra, which is past the limit. Choose a smaller code, remove qubits that nothing acts on, or give the stabilizers.`,
      );
    }
    this.rest = new Bits(matrix.columnCount);
    this.gapRest = new Bits(gapSize);
    this.recipe = new Bits(gapSize);
    this.gapSpan = new DenseSpan(gapSize);
    this.tabulateGap();
    this.independentRows = [...this.order.rows, ...this.gapRows];
  }

  get rank(): number {
    return this.independentRows.length;
  }

  /** Overwrites `solution` with rows that sum to `target`. Returns false when there are none. */
  solve(target: Bits, solution: Bits): boolean {
    const { rest, gapRest, recipe } = this;
    const { gap } = this.order;
    solution.clear();
    rest.copyFrom(target);
    this.sweep(solution);
    if (rest.isZero()) return true;
    for (let at = 0; at < gap.length; at++) gapRest.set(at, rest.get(gap[at]));
    recipe.clear();
    this.gapSpan.reduce(gapRest, recipe);
    for (let at = recipe.nextOne(0); at >= 0; at = recipe.nextOne(at + 1)) {
      solution.flip(this.gapRows[at]);
      this.matrix.xorRow(this.gapRows[at], rest);
    }
    this.sweep(solution);
    return rest.isZero();
  }

  /** A basis of the vectors that are orthogonal to every row. */
  nullspace(): Bits[] {
    const { columns, rows, gap } = this.order;
    return this.gapSpan.orthogonalComplement(gap.length, this.firstWanted).map((inGap) => {
      const vector = Bits.fromOnes(
        this.matrix.columnCount,
        inGap.ones().map((at) => gap[at]),
      );
      for (let step = 0; step < rows.length; step++)
        if (this.matrix.dotRow(rows[step], vector)) vector.flip(columns[step]);
      return vector;
    });
  }

  private sweep(solution: Bits): void {
    const { columns, rows } = this.order;
    for (let step = columns.length - 1; step >= 0; step--) {
      if (!this.rest.get(columns[step])) continue;
      this.matrix.xorRow(rows[step], this.rest);
      solution.flip(rows[step]);
    }
  }

  private tabulateGap(): void {
    const { matrix, gapRest, recipe } = this;
    const { columns, rows, gap } = this.order;
    const { words } = gapRest;
    const width = words.length;
    // What a sweep leaves in the gap for each single column.
    const images = new Int32Array(matrix.columnCount * width);
    const loadImage = (row: number): void => {
      gapRest.clear();
      for (let at = matrix.starts[row]; at < matrix.starts[row + 1]; at++) {
        const image = matrix.entries[at] * width;
        for (let word = 0; word < width; word++) words[word] ^= images[image + word];
      }
    };
    for (const [at, column] of gap.entries()) images[column * width + (at >>> 5)] = 1 << at;
    for (let step = 0; step < rows.length; step++) {
      loadImage(rows[step]);
      images.set(words, columns[step] * width);
    }
    for (let row = 0; row < matrix.rowCount && this.gapRows.length < gap.length; row++) {
      loadImage(row);
      this.gapSpan.reduce(gapRest, recipe);
      if (gapRest.isZero()) continue;
      loadImage(row);
      this.gapSpan.add(gapRest);
      this.gapRows.push(row);
    }
  }
}
