/**
 * Keeps a span over GF(2) as short vectors, by pairwise reduction, as Gauss's sieve does for a lattice.
 *
 * The sum of u and v weighs w(u) + w(v) − 2·w(u ∩ v), so adding v lightens u just when they share more than half of
 * v's weight. A new vector is lightened while any member can do that, and then each member that it lightens is taken
 * out and inserted again. Every step lowers a weight and keeps the span, so the process ends.
 */

/** Past this many steps, which only dense codes reach, vectors are kept as they come. */
const MAX_STEPS = 1e9;

function sumOf(a: Int32Array, b: Int32Array): Int32Array {
  const sum = new Int32Array(a.length + b.length);
  let size = 0;
  for (let left = 0, right = 0; left < a.length || right < b.length; ) {
    if (right === b.length || a[left] < b[right]) sum[size++] = a[left++];
    else if (left === a.length || b[right] < a[left]) sum[size++] = b[right++];
    else {
      left++;
      right++;
    }
  }
  return sum.slice(0, size);
}

interface Member {
  readonly items: Int32Array;
  readonly weight: number;
  /** Scratch: the weight that it shares with the vector in hand. */
  overlap: number;
}

/** Sparse vectors, as ascending items, of which none gets lighter when another is added to it. */
export class ReducedSpan {
  private readonly members = new Set<Member>();
  private readonly holders: Member[][];
  private readonly weights: Int32Array;
  private steps = 0;

  /** A vector weighs the sum of its items' `weights`, which are above 0. */
  constructor(weights: Int32Array) {
    this.holders = Array.from(weights, () => []);
    this.weights = weights;
  }

  vectors(): Int32Array[] {
    return Array.from(this.members, ({ items }) => items);
  }

  /** The vectors that hold this item. */
  holding(item: number): readonly { readonly items: Int32Array }[] {
    return this.holders[item];
  }

  /** Adds a vector to the span, and returns whether that changed any member. */
  insert(vector: Int32Array): boolean {
    let changed = false;
    for (const pending = [vector]; pending.length > 0; ) {
      const items = pending.pop() as Int32Array;
      if (items.length === 0) continue;
      const weight = items.reduce((sum, item) => sum + this.weights[item], 0);
      const near = this.overlapping(items);
      const gainFrom = (member: Member): number => 2 * member.overlap - member.weight;
      const best = near.reduce((most, member) => (gainFrom(member) > gainFrom(most) ? member : most), near[0]);
      if (best && gainFrom(best) > 0) pending.push(sumOf(items, best.items));
      else {
        for (const member of near) if (2 * member.overlap > weight) pending.push(this.remove(member));
        this.add({ items, weight, overlap: 0 });
        changed = true;
      }
      for (const member of near) member.overlap = 0;
    }
    return changed;
  }

  private overlapping(items: Int32Array): Member[] {
    const near: Member[] = [];
    if (this.steps > MAX_STEPS) return near;
    for (const item of items) {
      this.steps += 1 + this.holders[item].length;
      for (const member of this.holders[item]) {
        if (member.overlap === 0) near.push(member);
        member.overlap += this.weights[item];
      }
    }
    return near;
  }

  private add(member: Member): void {
    this.members.add(member);
    for (const item of member.items) this.holders[item].push(member);
  }

  private remove(member: Member): Int32Array {
    this.members.delete(member);
    for (const item of member.items) this.holders[item].splice(this.holders[item].indexOf(member), 1);
    return member.items;
  }
}
