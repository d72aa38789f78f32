/** A priority queue of the items 0 … size − 1 under small whole keys that change often. Ties leave oldest first. */
export class BucketQueue {
  private readonly size: number;
  private readonly maxKey: number;
  // Circular lists; the entry at size + key is the head of that key's list.
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  private lowest = 0;

  /** Keys above `maxKey` count as `maxKey`. */
  constructor(size: number, maxKey: number) {
    this.size = size;
    this.maxKey = maxKey;
    this.next = new Int32Array(size + maxKey + 1).map((_, at) => at);
    this.previous = this.next.slice();
  }

  set(item: number, key: number): void {
    this.remove(item);
    const bucket = Math.min(key, this.maxKey);
    const head = this.size + bucket;
    const last = this.previous[head];
    this.next[last] = item;
    this.previous[item] = last;
    this.next[item] = head;
    this.previous[head] = item;
    if (bucket < this.lowest) this.lowest = bucket;
  }

  remove(item: number): void {
    const { next, previous } = this;
    next[previous[item]] = next[item];
    previous[next[item]] = previous[item];
    next[item] = item;
    previous[item] = item;
  }

  /** An item of least key, or −1 when the queue is empty. */
  peek(): number {
    for (; this.lowest <= this.maxKey; this.lowest++) {
      const head = this.size + this.lowest;
      if (this.next[head] !== head) return this.next[head];
    }
    return -1;
  }
}
