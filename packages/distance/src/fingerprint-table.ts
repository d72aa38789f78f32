/** Numbers items in the order that they are added, and finds them by a well-mixed word that several may share. */
export class FingerprintTable {
  size = 0;
  private readonly prints: Int32Array;
  private readonly heads: Int32Array;
  private readonly next: Int32Array;

  constructor(capacity: number) {
    this.prints = new Int32Array(capacity);
    this.next = new Int32Array(capacity);
    this.heads = new Int32Array(2 ** Math.ceil(Math.log2(4 * capacity + 1))).fill(-1);
  }

  add(print: number): number {
    const slot = print & (this.heads.length - 1);
    this.prints[this.size] = print;
    this.next[this.size] = this.heads[slot];
    this.heads[slot] = this.size;
    return this.size++;
  }

  printOf(item: number): number {
    return this.prints[item];
  }

  /** An item with this fingerprint, or −1. */
  find(print: number): number {
    return this.follow(this.heads[print & (this.heads.length - 1)], print);
  }

  /** The next item with the fingerprint of this one, or −1. */
  findNext(item: number): number {
    return this.follow(this.next[item], this.prints[item]);
  }

  clear(): void {
    while (this.size > 0) this.heads[this.prints[--this.size] & (this.heads.length - 1)] = -1;
  }

  private follow(first: number, print: number): number {
    let item = first;
    while (item >= 0 && this.prints[item] !== print) item = this.next[item];
    return item;
  }
}
