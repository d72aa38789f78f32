/** The edges of a graph under construction, looked up by their ends. The second end is the larger, or the boundary. */
export class EdgeTable {
  readonly ends: number[] = [];
  /** The summed probability of the faults that flip just this edge. */
  readonly probabilities: number[] = [];
  private readonly edgesAt: (number[] | undefined)[];

  constructor(nodeCount: number) {
    this.edgesAt = new Array(nodeCount);
  }

  get size(): number {
    return this.probabilities.length;
  }

  /** The edge's number, or −1. */
  find(first: number, second: number): number {
    return this.edgesAt[first]?.find((edge) => this.ends[2 * edge + 1] === second) ?? -1;
  }

  /** The edge's number, which is new unless it is already there. */
  add(first: number, second: number): number {
    const known = this.find(first, second);
    if (known >= 0) return known;
    this.edgesAt[first] ??= [];
    this.edgesAt[first].push(this.size);
    this.ends.push(first, second);
    return this.probabilities.push(0) - 1;
  }
}
