/** A set of numbers below a bound. Clearing it, or going through it, costs only as much as it holds. */
export class IndexSet {
  size = 0;
  /** The first `size` are the members, in the order that they came unless one was taken out. */
  readonly items: Int32Array;
  /** Where each number is among the items, or −1. */
  readonly places: Int32Array;

  constructor(bound: number) {
    this.items = new Int32Array(bound);
    this.places = new Int32Array(bound).fill(-1);
  }

  has(item: number): boolean {
    return this.places[item] >= 0;
  }

  /** Returns whether it is new. */
  add(item: number): boolean {
    if (this.places[item] >= 0) return false;
    this.places[item] = this.size;
    this.items[this.size++] = item;
    return true;
  }

  flip(item: number): void {
    if (this.add(item)) return;
    const { items, places } = this;
    const last = items[--this.size];
    items[places[item]] = last;
    places[last] = places[item];
    places[item] = -1;
  }

  clear(): void {
    while (this.size > 0) this.places[this.items[--this.size]] = -1;
  }

  /** A view, which the next change outdates. */
  members(): Int32Array {
    return this.items.subarray(0, this.size);
  }
}
