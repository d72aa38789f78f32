import { Bits } from "./bits.js";

/** A growing span of dense vectors that can write a member as a sum of the vectors that were offered. */
export class DenseSpan {
  private readonly capacity: number;
  /** Each row under its lowest one, which no two rows share. */
  private readonly rows = new Map<number, { vector: Bits; recipe: Bits }>();
  private offered = 0;

  /** `capacity` is the most vectors that will be offered to `add`. */
  constructor(capacity: number) {
    this.capacity = capacity;
  }

  get rank(): number {
    return this.rows.size;
  }

  /** Offers the next vector, and tells whether it enlarged the span. */
  add(vector: Bits): boolean {
    const rest = vector.clone();
    const recipe = new Bits(this.capacity);
    this.reduce(rest, recipe);
    recipe.flip(this.offered++);
    const pivot = rest.nextOne(0);
    if (pivot >= 0) this.rows.set(pivot, { vector: rest, recipe });
    return pivot >= 0;
  }

  /** Which of the offered vectors sum to `vector`, or undefined when it is outside the span. */
  express(vector: Bits): Bits | undefined {
    const rest = vector.clone();
    const recipe = new Bits(this.capacity);
    this.reduce(rest, recipe);
    return rest.isZero() ? recipe : undefined;
  }

  /** Takes all that it can out of `vector` in place, and adds to `recipe` the offered vectors that it took. */
  reduce(vector: Bits, recipe: Bits): void {
    for (let at = vector.nextOne(0); at >= 0; at = vector.nextOne(at + 1)) {
      const row = this.rows.get(at);
      if (!row) continue;
      vector.xor(row.vector);
      recipe.xor(row.recipe);
    }
  }

  /** A basis of the vectors of this length that are orthogonal to the span, modulo those that are zero from `from` on. */
  orthogonalComplement(length: number, from: number = 0): Bits[] {
    const descending = [...this.rows].sort(([a], [b]) => b - a);
    const basis: Bits[] = [];
    for (let free = from; free < length; free++) {
      if (this.rows.has(free)) continue;
      const vector = Bits.fromOnes(length, [free]);
      for (const [pivot, row] of descending) if (pivot < free && row.vector.dot(vector)) vector.flip(pivot);
      basis.push(vector);
    }
    return basis;
  }
}
