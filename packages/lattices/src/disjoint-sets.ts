/** The pieces of a graph that grows edge by edge. */
export class DisjointSets {
  private readonly leaders: Int32Array;

  constructor(count: number) {
    this.leaders = Int32Array.from({ length: count }, (_, item) => item);
  }

  /** Joins the pieces of two items, and tells whether they were apart. */
  join(a: number, b: number): boolean {
    const [left, right] = [this.leaderOf(a), this.leaderOf(b)];
    this.leaders[left] = right;
    return left !== right;
  }

  private leaderOf(item: number): number {
    const { leaders } = this;
    let at = item;
    for (; leaders[at] !== at; at = leaders[at]) leaders[at] = leaders[leaders[at]];
    return at;
  }
}
