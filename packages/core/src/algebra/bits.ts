import { InputError } from "../errors.js";

/** The position of the lowest set bit of a non-zero word. */
export function lowestBit(word: number): number {
  return 31 - Math.clz32(word & -word);
}

export function popCount(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/**
 * A packed vector over GF(2). Single-bit methods sit in hot loops and do not check their index.
 *
 * @example
 * const detectors = Bits.parse("0110");
 * console.log(detectors.ones()); // 1 and 2
 */
export class Bits {
  readonly length: number;
  /** Bit i is bit i % 32 of word ⌊i / 32⌋. Bits past `length` stay zero. */
  readonly words: Int32Array;

  constructor(length: number) {
    if (!Number.isInteger(length) || length < 0) {
      throw new InputError(`A bit vector's length must be a whole number, not ${length}.`);
    }
    this.length = length;
    this.words = new Int32Array(Math.ceil(length / 32));
  }

  /** The vector with ones at `positions`; a position given twice cancels. */
  static fromOnes(length: number, positions: Iterable<number>): Bits {
    const bits = new Bits(length);
    for (const position of positions) {
      if (!Number.isInteger(position) || position < 0 || position >= length) {
        throw new InputError(`Bit ${position} is outside a vector of ${length} bits.`);
      }
      bits.flip(position);
    }
    return bits;
  }

  /** Reads a string such as `"0110"`, bit 0 first. */
  static parse(text: string): Bits {
    const bits = new Bits(text.length);
    for (let at = 0; at < text.length; at++) {
      if (text[at] === "1") bits.flip(at);
      else if (text[at] !== "0") {
        throw new InputError(`Expected 0 or 1 at character ${at + 1}, found ${JSON.stringify(text[at])}.`);
      }
    }
    return bits;
  }

  get(position: number): boolean {
    return ((this.words[position >>> 5] >>> position) & 1) === 1;
  }

  set(position: number, value: boolean = true): void {
    if (value) this.words[position >>> 5] |= 1 << position;
    else this.words[position >>> 5] &= ~(1 << position);
  }

  flip(position: number): void {
    this.words[position >>> 5] ^= 1 << position;
  }

  clear(): void {
    const words = this.words;
    // The built-in fill has a fixed cost that dwarfs a few stores.
    if (words.length > 16) words.fill(0);
    else for (let at = 0; at < words.length; at++) words[at] = 0;
  }

  /** Adds `other` to this vector in place. */
  xor(other: Bits): void {
    this.requireLength(other.length);
    const words = this.words;
    const added = other.words;
    const count = words.length;
    let at = 0;
    // Eliminations spend their time here, and V8 does not unroll loops.
    for (; at + 4 <= count; at += 4) {
      words[at] ^= added[at];
      words[at + 1] ^= added[at + 1];
      words[at + 2] ^= added[at + 2];
      words[at + 3] ^= added[at + 3];
    }
    for (; at < count; at++) words[at] ^= added[at];
  }

  copyFrom(other: Bits): void {
    this.requireLength(other.length);
    this.words.set(other.words);
  }

  clone(): Bits {
    const copy = new Bits(this.length);
    copy.copyFrom(this);
    return copy;
  }

  /** The number of ones. */
  count(): number {
    let total = 0;
    for (let at = 0; at < this.words.length; at++) total += popCount(this.words[at]);
    return total;
  }

  /** The inner product over GF(2). */
  dot(other: Bits): boolean {
    this.requireLength(other.length);
    let overlap = 0;
    for (let at = 0; at < this.words.length; at++) overlap ^= this.words[at] & other.words[at];
    return (popCount(overlap) & 1) === 1;
  }

  isZero(): boolean {
    return this.nextOne(0) < 0;
  }

  equals(other: Bits): boolean {
    if (other.length !== this.length) return false;
    for (let at = 0; at < this.words.length; at++) if (this.words[at] !== other.words[at]) return false;
    return true;
  }

  /** The first one at or after `from`, or −1. It lets a loop walk the ones without allocating. */
  nextOne(from: number): number {
    const words = this.words;
    let at = from >>> 5;
    if (at >= words.length) return -1;
    let word = words[at] & (-1 << from);
    while (word === 0) {
      if (++at === words.length) return -1;
      word = words[at];
    }
    return (at << 5) + lowestBit(word);
  }

  /** The positions of the ones, ascending. */
  ones(): number[] {
    const positions: number[] = [];
    for (let at = this.nextOne(0); at >= 0; at = this.nextOne(at + 1)) positions.push(at);
    return positions;
  }

  /** Writes the positions of the ones to `out`, which needs room for `length` + 4, and returns how many there are. */
  writeOnes(out: Int32Array): number {
    const words = this.words;
    let count = 0;
    for (let at = 0; at < words.length; at++) {
      let word = words[at];
      const end = count + popCount(word);
      // Four at a time whether or not they exist: the next word overwrites the excess, and no branch is mispredicted.
      do {
        for (let step = 0; step < 4; step++) {
          out[count++] = (at << 5) + lowestBit(word);
          word &= word - 1;
        }
      } while (word !== 0);
      count = end;
    }
    return count;
  }

  toString(): string {
    return Array.from({ length: this.length }, (_, at) => (this.get(at) ? "1" : "0")).join("");
  }

  private requireLength(length: number): void {
    if (length !== this.length) throw new InputError(`Expected ${this.length} bits, but got ${length}.`);
  }
}
