import type { Bits } from "@gaugekit/core";
import { describeWidths, plural } from "./layout.js";
import { ShotParser } from "./parser.js";

/** In r8, a run of this many zeros has no one after it. */
export const LONGEST_RUN = 255;
/** The shots in one group of ptb64. */
export const GROUP_SIZE = 64;

const SNIFFED_BYTES = 256;
/** From this many bytes on, a block copy beats a loop. */
const LONG_SHOT = 128;

/** The text format that a file's first bytes are in, if real binary data could hardly start that way. */
function sniffTextFormat(start: Uint8Array, width: number): string | undefined {
  const text = String.fromCharCode(...start.subarray(0, SNIFFED_BYTES));
  if (/^shot(?:\r?\n| [DLM]\d)/.test(text)) return "dets";
  const lines = width < SNIFFED_BYTES - 2 ? `[01]{${width}}\\r?\\n` : `[01]{${SNIFFED_BYTES - 2}}`;
  // Short lines of digits are also plausible bytes of ptb64.
  return width >= 6 && new RegExp(`^${lines}`).test(text) ? "01" : undefined;
}

abstract class BinaryParser extends ShotParser {
  /** The unread input is from `start` up to `stop`. */
  protected bytes = new Uint8Array(0);
  protected start = 0;
  protected stop = 0;

  push(chunk: Uint8Array): void {
    const format = this.bytes.length === 0 && sniffTextFormat(chunk, this.widths.total);
    if (format) this.fail(`this is text in the ${format} format, not binary data. Read it as ${format}.`);
    const unread = this.stop - this.start;
    if (unread + chunk.length > this.bytes.length) {
      const grown = new Uint8Array(2 * (unread + chunk.length));
      grown.set(this.bytes.subarray(this.start, this.stop));
      this.bytes = grown;
    } else if (this.start > 0) this.bytes.copyWithin(0, this.start, this.stop);
    this.bytes.set(chunk, unread);
    this.start = 0;
    this.stop = unread + chunk.length;
  }

  protected misfit(problem: string): never {
    this.fail(`${problem}, or its shots do not have ${describeWidths(this.widths)}.`);
  }

  /** Whether a block of `size` bytes is there to read. */
  protected holds(size: number, block: string): boolean {
    const unread = this.stop - this.start;
    if (unread === 0) return false;
    if (size === 0) this.fail("shots of no bits take no bytes, but the file is not empty.");
    if (unread < size && this.ended) {
      this.misfit(`only ${unread} of the ${plural(size, "byte")} of ${block} are there. The file is cut off`);
    }
    return unread >= size;
  }
}

export class B8Parser extends BinaryParser {
  protected parse({ words, length }: Bits): boolean {
    const size = Math.ceil(length / 8);
    if (!this.holds(size, "a shot")) return false;
    const { bytes } = this;
    const end = this.start + size;
    if (length % 8 !== 0 && bytes[end - 1] >>> (length % 8) !== 0) {
      this.misfit("a bit past the end of the shot is set. The file is not b8");
    }
    let at = this.start;
    let word = 0;
    if (size >= LONG_SHOT) {
      word = size >>> 2;
      at += 4 * word;
      // A word's lowest byte comes first, as in WebAssembly's memory.
      new Uint8Array(words.buffer, words.byteOffset).set(bytes.subarray(this.start, at));
    }
    for (; at + 4 <= end; at += 4) {
      words[word++] = bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);
    }
    if (at < end) words[word] = 0;
    for (let shift = 0; at < end; at++, shift += 8) words[word] |= bytes[at] << shift;
    this.start = end;
    return true;
  }
}

export class R8Parser extends BinaryParser {
  protected parse(bits: Bits): boolean {
    const { bytes, stop } = this;
    bits.clear();
    for (let at = this.start, position = 0; at < stop; at++) {
      position += bytes[at];
      if (position > bits.length) this.misfit("a run goes past the end of the shot. The file is not r8");
      if (bytes[at] === LONGEST_RUN) continue;
      if (position === bits.length) {
        this.start = at + 1;
        return true;
      }
      bits.flip(position++);
    }
    if (this.ended && this.start < stop) this.misfit("the shot has no end. The file is cut off");
    return false;
  }
}

export class Ptb64Parser extends BinaryParser {
  private readonly wordCount = Math.ceil(this.widths.total / 32);
  /** The words of each shot of the group in turn. */
  private readonly group = new Int32Array(GROUP_SIZE * this.wordCount);
  private taken = GROUP_SIZE;

  protected parse({ words, length }: Bits): boolean {
    if (this.taken === GROUP_SIZE) {
      if (!this.holds(8 * length, `a group of ${GROUP_SIZE} shots`)) return false;
      this.transposeGroup(length);
    }
    const { group, wordCount } = this;
    for (let at = 0, from = this.taken * wordCount; at < wordCount; at++) words[at] = group[from + at];
    this.taken++;
    return true;
  }

  private transposeGroup(width: number): void {
    const { bytes, group, wordCount, start } = this;
    group.fill(0);
    for (let at = 0; at < 8 * width; at++) {
      const position = at >>> 3;
      for (let byte = bytes[start + at]; byte !== 0; byte &= byte - 1) {
        const shot = 8 * (at & 7) + 31 - Math.clz32(byte & -byte);
        group[shot * wordCount + (position >>> 5)] |= 1 << position;
      }
    }
    this.start += 8 * width;
    this.taken = 0;
  }
}
