import { InputError, LimitError } from "@gaugekit/core";
import { quote } from "../quote.js";
import { TAG_ESCAPES } from "./instructions.js";

const NAME = /[a-zA-Z]\w*/y;
const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;
const ZERO = 48;
const REMEMBERED_DECIMALS = 4096;

/** Reads the tokens of a detector error model, a line at a time. */
export class LineScanner {
  lineNumber = 0;
  private readonly fileName: string;
  /** Models repeat a few long probabilities many times, and converting them is most of the cost of a line. */
  private readonly decimals = new Map<string, number>();
  private text = "";
  private at = 0;

  constructor(fileName: string) {
    this.fileName = fileName;
  }

  startLine(text: string): this {
    this.text = text;
    this.at = 0;
    this.lineNumber++;
    return this;
  }

  get place(): string {
    return `${this.fileName}, line ${this.lineNumber}`;
  }

  fail(problem: string): never {
    throw new InputError(`${this.place}: ${problem}`);
  }

  expected(what: string): never {
    const rest = this.text.slice(this.at);
    this.fail(`expected ${what}, but ${rest === "" ? "the line ends. Is the file cut off?" : `found ${quote(rest)}.`}`);
  }

  /** Tells whether there was any space to skip. */
  skipSpace(): boolean {
    const start = this.at;
    while (this.peek() === " " || this.peek() === "\t") this.at++;
    return this.at > start;
  }

  /** Whether nothing but a comment is left. */
  isFinished(): boolean {
    return this.at === this.text.length || this.peek() === "#";
  }

  /** Steps over the next character if it is this one. */
  take(character: string): boolean {
    if (this.peek() !== character) return false;
    this.at++;
    return true;
  }

  /** Steps to the next target, and tells whether there is one. */
  nextTarget(): boolean {
    const spaced = this.skipSpace();
    if (this.isFinished()) return false;
    if (!spaced) this.expected("a space");
    return true;
  }

  name(): string {
    NAME.lastIndex = this.at;
    if (!NAME.test(this.text)) this.expected("an instruction");
    const name = this.text.slice(this.at, NAME.lastIndex);
    this.at = NAME.lastIndex;
    return name.toLowerCase();
  }

  tag(): string | undefined {
    const tag = this.enclosed("[", "]")?.replace(/\\.?/gs, (sequence) => {
      for (const [character, written] of TAG_ESCAPES) if (written === sequence) return character;
      this.fail(`a tag cannot hold ${sequence}. Its escapes are ${[...TAG_ESCAPES.values()].join(", ")}.`);
    });
    return tag === "" ? undefined : tag;
  }

  numbers(): number[] {
    const list = this.enclosed("(", ")");
    if (list === undefined || list.trim() === "") return [];
    return list.includes(",") ? list.split(",").map((item) => this.decimal(item)) : [this.decimal(list)];
  }

  wholeNumber(): number {
    const { text } = this;
    const start = this.at;
    let value = 0;
    for (; this.at < text.length; this.at++) {
      const digit = text.charCodeAt(this.at) - ZERO;
      if (digit < 0 || digit > 9) break;
      value = 10 * value + digit;
    }
    if (this.at === start) this.expected("a whole number");
    if (value > Number.MAX_SAFE_INTEGER) {
      throw new LimitError(`${this.place}: ${quote(text.slice(start, this.at))} is past the limit of 2^53 - 1.`);
    }
    return value;
  }

  /** Ends the line. */
  comment(): string | undefined {
    this.skipSpace();
    if (!this.isFinished()) this.expected("the end of the line");
    return this.take("#") ? this.text.slice(this.at) : undefined;
  }

  private decimal(text: string): number {
    const known = this.decimals.get(text);
    if (known !== undefined) return known;
    const value = DECIMAL.test(text.trim()) ? Number(text) : Number.NaN;
    if (!Number.isFinite(value)) this.fail(`${quote(text)} is not a finite decimal number.`);
    if (this.decimals.size < REMEMBERED_DECIMALS) this.decimals.set(text, value);
    return value;
  }

  private peek(): string {
    return this.at < this.text.length ? this.text[this.at] : "";
  }

  private enclosed(open: string, close: string): string | undefined {
    if (!this.take(open)) return undefined;
    const start = this.at;
    const end = this.text.indexOf(close, start);
    if (end < 0) this.fail(`"${open}" is never closed. Is the file cut off?`);
    this.at = end + 1;
    return this.text.slice(start, end);
  }
}
