/** The edges of a graph under construction, looked up by their ends. The second end is the larger, or the boundary. */
export class EdgeTable {
  readonly ends: number[] = [];
  /** The summed probability of the faults that flip just this edge. */
  readonly probabilities: number[] = [];
  /** The edges with one first end form a list: the last added, and for each the one before it. */
  private readonly lastAt: Int32Array;
  private readonly earlier: number[] = [];

  constructor(nodeCount: number) {
    this.lastAt = new Int32Array(nodeCount).fill(-1);
  }

  get size(): number {
    return this.probabilities.length;
  }

  /** The edge's number, or −1. */
  find(first: number, second: number): number {
    let edge = this.lastAt[first];
    while (edge >= 0 && this.ends[2 * edge + 1] !== second) edge = this.earlier[edge];
    return edge;
  }

  /** The edge's number, which is new unless it is already there. */
  add(first: number, second: number): number {
    const known = this.find(first, second);
    if (known >= 0) return known;
    this.earlier.push(this.lastAt[first]);
    this.lastAt[first] = this.size;
    this.ends.push(first, second);
    return this.probabilities.push(0) - 1;
  }
}
