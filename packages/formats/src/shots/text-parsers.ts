import type { Bits } from "@gaugekit/core";
import { quote } from "../quote.js";
import { describeWidths, plural } from "./layout.js";
import { LineParser } from "./line-parser.js";

const ZERO = 48;

/** The number that the digits from `start` up to `end` spell, or −1 when there is anything else. */
function wholeNumber(text: string, start: number, end: number): number {
  let value = start < end ? 0 : -1;
  for (let at = start; at < end; at++) {
    const digit = text.charCodeAt(at) - ZERO;
    if (digit < 0 || digit > 9) return -1;
    value = 10 * value + digit;
  }
  return value;
}

function endOfItem(line: string, separator: string, start: number): number {
  const found = line.indexOf(separator, start);
  return found < 0 ? line.length : found;
}

export class ZeroOneParser extends LineParser {
  private readonly notZero = /[^0]/g;

  protected parseLine(line: string, bits: Bits): boolean {
    if (line === "") return bits.length === 0;
    const { notZero } = this;
    for (notZero.lastIndex = 0; notZero.test(line); ) {
      const at = notZero.lastIndex - 1;
      if (line[at] !== "1") this.fail(`expected 0 or 1, but found ${quote(line.slice(at))}. Is the format 01?`);
      if (at < bits.length) bits.flip(at);
    }
    if (line.length !== bits.length) {
      const hint = this.ended && line.length < bits.length ? " Is the file cut off?" : "";
      this.fail(`the line has ${plural(line.length, "bit")}, but a shot has ${describeWidths(this.widths)}.${hint}`);
    }
    return true;
  }

  /** Its length shows whether the line is whole. */
  protected override parseUnendedLine(line: string, bits: Bits): boolean {
    return this.parseLine(line, bits);
  }
}

export class HitsParser extends LineParser {
  protected parseLine(line: string, bits: Bits): boolean {
    if (line === "") return true;
    const list = /\s/.test(line) ? line.replace(/\s+/g, " ").replace(/ ?, ?/g, ",") : line;
    for (let start = 0, end = 0; start <= list.length; start = end + 1) {
      end = endOfItem(list, ",", start);
      const hit = wholeNumber(list, start, end);
      // No hit is written with a leading zero, but most lines of 01 are.
      if (hit < 0 || (list[start] === "0" && end - start > 1)) {
        this.fail(`expected a bit's position, but found ${quote(list.slice(start, end))}. Is the format hits?`);
      }
      if (hit >= bits.length) this.fail(`there is no bit ${hit} in a shot of ${describeWidths(this.widths)}.`);
      bits.flip(hit);
    }
    return true;
  }
}

export class DetsParser extends LineParser {
  protected parseLine(line: string, bits: Bits): boolean {
    if (line === "") return false;
    const list = line.includes("\t") ? line.replaceAll("\t", " ") : line;
    if (list !== "shot" && !list.startsWith("shot ")) {
      this.fail(`expected "shot", but found ${quote(list)}. Is the format dets?`);
    }
    for (let start = "shot ".length, end = 0; start < list.length; start = end + 1) {
      end = endOfItem(list, " ", start);
      if (end > start) this.setItem(list, start, end, bits);
    }
    return true;
  }

  private setItem(list: string, start: number, end: number, bits: Bits): void {
    const { detectors, observables } = this.widths;
    const kind = list[start];
    const index = wholeNumber(list, start + 1, end);
    if (index < 0 || (kind !== "D" && kind !== "L")) {
      this.fail(`expected a detector or observable such as D0 or L0, but found ${quote(list.slice(start, end))}.`);
    }
    if (index >= (kind === "D" ? detectors : observables)) {
      this.fail(`there is no ${kind}${index} in a shot of ${describeWidths(this.widths)}.`);
    }
    const position = kind === "D" ? index : detectors + index;
    // Stim reads a repeat as one event and PyMatching as none, so neither is assumed.
    if (bits.get(position)) this.fail(`${kind}${index} is given twice.`);
    bits.flip(position);
  }
}
