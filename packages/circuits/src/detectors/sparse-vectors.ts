import { BucketQueue } from "@gaugekit/core/internal/algebra/bucket-queue";

/** A vector over GF(2), as the ascending positions of its ones. */
export type Vector = readonly number[];

export function sum(a: ArrayLike<number>, b: ArrayLike<number>): number[] {
  const result: number[] = [];
  let [left, right] = [0, 0];
  while (left < a.length && right < b.length) {
    const gap = a[left] - b[right];
    if (gap !== 0) result.push(gap < 0 ? a[left] : b[right]);
    if (gap <= 0) left++;
    if (gap >= 0) right++;
  }
  while (left < a.length) result.push(a[left++]);
  while (right < b.length) result.push(b[right++]);
  return result;
}

/** The vector with ones at these positions, which it sorts in place. A position given twice cancels. */
export function vectorOf(positions: number[]): number[] {
  const result: number[] = [];
  for (const position of positions.sort((a, b) => a - b)) {
    if (result.at(-1) === position) result.pop();
    else result.push(position);
  }
  return result;
}

export function shifted(vector: Vector, offset: number): number[] {
  return vector.map((position) => position + offset);
}

const MAX_QUEUE_KEY = 32;

/**
 * Gaussian elimination on the positions below `columnCount`; the higher ones only ride along. It clears the cheapest
 * column first, which keeps local vectors sparse. The pivot is the earliest row or the lightest. With the earliest,
 * a row vanishes just when it depends on the rows before it.
 *
 * Returns what is left of each row that vanished, and undefined for the others.
 */
export function eliminate(
  vectors: readonly Vector[],
  columnCount: number,
  pivotRule: "earliest" | "lightest",
): (Vector | undefined)[] {
  const rows: (Vector | undefined)[] = [...vectors];
  const holders = Array.from({ length: columnCount }, (): number[] => []);
  vectors.forEach((vector, row) => {
    for (const column of vector) if (column < columnCount) holders[column].push(row);
  });
  const queue = new BucketQueue(columnCount, MAX_QUEUE_KEY);
  const keys = new Uint8Array(columnCount);
  /** The logarithm of the work that clearing a column takes. */
  function keyOf(column: number): number {
    const list = holders[column];
    let weight = 0;
    for (const row of list) weight += (rows[row] as Vector).length;
    return 32 - Math.clz32(weight * (list.length - 1));
  }
  function enqueue(column: number): void {
    keys[column] = keyOf(column);
    if (holders[column].length > 0) queue.set(column, keys[column]);
    else queue.remove(column);
  }
  for (let column = 0; column < columnCount; column++) enqueue(column);
  const rankOf = (row: number): number => (pivotRule === "earliest" ? row : (rows[row] as Vector).length);
  for (let cleared = queue.peek(); cleared >= 0; cleared = queue.peek()) {
    // Its rows may have grown since it was queued.
    if (keyOf(cleared) > keys[cleared]) {
      enqueue(cleared);
      continue;
    }
    const changed = [...holders[cleared]];
    const pivot = changed.reduce((best, row) => (rankOf(row) < rankOf(best) ? row : best));
    const vector = rows[pivot] as Vector;
    for (const row of changed) rows[row] = row === pivot ? undefined : sum(rows[row] as Vector, vector);
    for (const column of vector) {
      if (column >= columnCount) break;
      const list = holders[column];
      for (const row of changed) {
        const at = list.indexOf(row);
        if (at < 0) list.push(row);
        else {
          list[at] = list[list.length - 1];
          list.pop();
        }
      }
      enqueue(column);
    }
  }
  return rows;
}

interface EchelonRow {
  readonly vector: Vector;
  /** The label of the vector that was offered, and the rows that were added to it. */
  readonly label: number;
  readonly added: readonly number[];
}

/** The span of vectors that come one at a time, in echelon form by their last ones. */
export class GrowingSpan {
  private readonly rows: EchelonRow[] = [];
  private readonly rowOfPivot = new Map<number, number>();

  /** Whether some vector of the span has its last one here. */
  hasPivot(position: number): boolean {
    return this.rowOfPivot.has(position);
  }

  /** Tells whether the vector enlarged the span. */
  add(vector: Vector, label: number): boolean {
    const added: number[] = [];
    const rest = this.reduce(vector, added);
    if (rest.length === 0) return false;
    this.rowOfPivot.set(rest[rest.length - 1], this.rows.push({ vector: rest, label, added }) - 1);
    return true;
  }

  /** Adds rows to the vector until its last one is no pivot, and appends their numbers to `added`. */
  reduce(vector: Vector, added: number[]): Vector {
    let rest = vector;
    while (rest.length > 0) {
      const row = this.rowOfPivot.get(rest[rest.length - 1]);
      if (row === undefined) break;
      rest = sum(rest, this.rows[row].vector);
      added.push(row);
    }
    return rest;
  }

  /** The labels of the offered vectors that sum to these rows. */
  labelsOf(added: readonly number[]): number[] {
    const odd = new Uint8Array(this.rows.length);
    for (const row of added) odd[row] ^= 1;
    const labels: number[] = [];
    for (let row = odd.lastIndexOf(1); row >= 0; row--) {
      if (!odd[row]) continue;
      labels.push(this.rows[row].label);
      for (const earlier of this.rows[row].added) odd[earlier] ^= 1;
    }
    return labels;
  }
}
