/** An array of 32-bit words, or of the bits in them. Nothing checks an index. */
@unmanaged
export class Words {
  get(index: i32): i32 {
    return load<i32>(changetype<usize>(this) + ((<usize>index) << 2));
  }

  set(index: i32, value: i32): void {
    store<i32>(changetype<usize>(this) + ((<usize>index) << 2), value);
  }

  getFour(index: i32): v128 {
    return v128.load(changetype<usize>(this) + ((<usize>index) << 2));
  }

  setFour(index: i32, values: v128): void {
    v128.store(changetype<usize>(this) + ((<usize>index) << 2), values);
  }

  hasBit(position: i32): bool {
    return ((this.get(position >>> 5) >>> position) & 1) !== 0;
  }

  flipBit(position: i32): void {
    this.set(position >>> 5, this.get(position >>> 5) ^ (1 << position));
  }

  clearBit(position: i32): void {
    this.set(position >>> 5, this.get(position >>> 5) & ~(1 << position));
  }

  clear(count: i32): void {
    memory.fill(changetype<usize>(this), 0, (<usize>count) << 2);
  }

  copyFrom(other: Words, count: i32): void {
    memory.copy(changetype<usize>(this), changetype<usize>(other), (<usize>count) << 2);
  }
}

/** An array of doubles. Nothing checks an index. */
@unmanaged
export class Doubles {
  get(index: i32): f64 {
    return load<f64>(changetype<usize>(this) + ((<usize>index) << 3));
  }

  /** The largest finite magnitude among the first `count`, or zero. */
  largestFinite(count: i32): f64 {
    let largest: f64 = 0;
    for (let index = 0; index < count; index++) {
      const magnitude = abs(this.get(index));
      if (magnitude > largest && magnitude < Infinity) largest = magnitude;
    }
    return largest;
  }
}

export function wordsFor(bits: i32): i32 {
  return (bits + 31) >>> 5;
}
