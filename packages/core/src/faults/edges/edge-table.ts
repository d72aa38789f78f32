import { withRoom } from "../../algebra/number-list.js";

const FIRST_CAPACITY = 64;

/** Numbers the distinct pairs of ends in order of first appearance, by a chained hash table. */
export class EdgeTable {
  count = 0;
  /** Edge e joins `ends[2e]` and `ends[2e + 1]`. */
  ends: Int32Array = new Int32Array(2 * FIRST_CAPACITY);
  /** One more than the first edge of each bucket, and than the next edge in an edge's bucket; 0 ends a chain. */
  private heads: Int32Array = new Int32Array(FIRST_CAPACITY);
  private next: Int32Array = new Int32Array(FIRST_CAPACITY);

  /** The edge with these ends, or −1. */
  find(first: number, second: number): number {
    const { ends, next } = this;
    for (let edge = this.heads[this.bucketOf(first, second)] - 1; edge >= 0; edge = next[edge] - 1) {
      if (ends[2 * edge] === first && ends[2 * edge + 1] === second) return edge;
    }
    return -1;
  }

  /** The edge with these ends, which is added if it is new. */
  edgeOf(first: number, second: number): number {
    const known = this.find(first, second);
    if (known >= 0) return known;
    if (this.count === this.next.length) this.grow();
    this.ends[2 * this.count] = first;
    this.ends[2 * this.count + 1] = second;
    this.insert(this.count);
    return this.count++;
  }

  /** Edges of one direction at nearby nodes get nearby buckets, so a sweep through a large model stays in the cache. */
  private bucketOf(first: number, second: number): number {
    const direction = Math.imul(second < 0 ? 0 : second - first, 0x9e3779b1);
    return (first + (direction ^ (direction >>> 15))) & (this.heads.length - 1);
  }

  private insert(edge: number): void {
    const bucket = this.bucketOf(this.ends[2 * edge], this.ends[2 * edge + 1]);
    this.next[edge] = this.heads[bucket];
    this.heads[bucket] = edge + 1;
  }

  private grow(): void {
    this.ends = withRoom(this.ends, 4 * this.count);
    this.heads = new Int32Array(2 * this.count);
    this.next = new Int32Array(2 * this.count);
    for (let edge = 0; edge < this.count; edge++) this.insert(edge);
  }
}
