import type { Bits } from "@gaugekit/core";
import { GROUP_SIZE, LONGEST_RUN } from "./binary-parsers.js";
import type { ShotFormat, Widths } from "./layout.js";

const ZERO = 48;
const LINE_FEED = 10;

/** Bytes that wait to be handed on. Those past `size` are zero. */
export class Output {
  bytes = new Uint8Array(1024);
  size = 0;

  /** Adds `count` zero bytes, and returns where they start. It may replace `bytes`. */
  extend(count: number): number {
    const start = this.size;
    this.size += count;
    if (this.size > this.bytes.length) {
      const grown = new Uint8Array(2 * this.size);
      grown.set(this.bytes);
      this.bytes = grown;
    }
    return start;
  }

  addByte(byte: number): void {
    const at = this.extend(1);
    this.bytes[at] = byte;
  }

  addAscii(text: string): void {
    for (let at = 0; at < text.length; at++) this.addByte(text.charCodeAt(at));
  }

  addNumber(value: number): void {
    if (value >= 10) this.addNumber(Math.floor(value / 10));
    this.addByte(ZERO + (value % 10));
  }

  /** Removes and returns all but the last `kept` bytes. */
  take(kept: number): Uint8Array {
    const taken = this.bytes.slice(0, this.size - kept);
    this.bytes.copyWithin(0, taken.length, this.size).fill(0, kept, this.size);
    this.size = kept;
    return taken;
  }
}

/** Adds shot number `shot` to the output. */
type Encoder = (bits: Bits, output: Output, widths: Widths, shot: number) => void;

function encodeZeroOne(bits: Bits, output: Output): void {
  const start = output.extend(bits.length);
  const { bytes } = output;
  const { words, length } = bits;
  for (let at = 0; at < length; at++) bytes[start + at] = ZERO + ((words[at >>> 5] >>> at) & 1);
  output.addByte(LINE_FEED);
}

function encodeB8({ words, length }: Bits, output: Output): void {
  const size = Math.ceil(length / 8);
  const start = output.extend(size);
  for (let at = 0; at < size; at++) output.bytes[start + at] = words[at >>> 2] >>> (8 * at);
}

function encodeR8(bits: Bits, output: Output): void {
  for (let from = 0; from <= bits.length; ) {
    const found = bits.nextOne(from);
    const one = found < 0 ? bits.length : found;
    for (; one - from >= LONGEST_RUN; from += LONGEST_RUN) output.addByte(LONGEST_RUN);
    output.addByte(one - from);
    from = one + 1;
  }
}

/** The open group is the last thing in the output. */
function encodePtb64(bits: Bits, output: Output, _widths: Widths, shot: number): void {
  const member = shot % GROUP_SIZE;
  if (member === 0) output.extend(8 * bits.length);
  const start = output.size - 8 * bits.length + (member >>> 3);
  for (let at = bits.nextOne(0); at >= 0; at = bits.nextOne(at + 1)) output.bytes[start + 8 * at] |= 1 << (member & 7);
}

function encodeHits(bits: Bits, output: Output): void {
  const start = output.size;
  for (let at = bits.nextOne(0); at >= 0; at = bits.nextOne(at + 1)) {
    if (output.size > start) output.addAscii(",");
    output.addNumber(at);
  }
  output.addByte(LINE_FEED);
}

function encodeDets(bits: Bits, output: Output, { detectors }: Widths): void {
  output.addAscii("shot");
  for (let at = bits.nextOne(0); at >= 0; at = bits.nextOne(at + 1)) {
    output.addAscii(at < detectors ? " D" : " L");
    output.addNumber(at < detectors ? at : at - detectors);
  }
  output.addByte(LINE_FEED);
}

export const ENCODERS: Readonly<Record<ShotFormat, Encoder>> = {
  "01": encodeZeroOne,
  b8: encodeB8,
  r8: encodeR8,
  ptb64: encodePtb64,
  hits: encodeHits,
  dets: encodeDets,
};
