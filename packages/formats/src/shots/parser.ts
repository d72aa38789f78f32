import { type Bits, InputError } from "@gaugekit/core";
import type { Widths } from "./layout.js";

/** Such as `shots.01, shot 3 (line 5)`. A binary file has no lines, which is line 0. */
export function describePlace(fileName: string, shot: number, line: number): string {
  return `${fileName}, shot ${shot}${line > 0 ? ` (line ${line})` : ""}`;
}

/** Takes a file in chunks, which may end anywhere, and hands out the shots that are whole. */
export abstract class ShotParser {
  /** Of the shot that is being read, or was just handed out. */
  lineNumber = 0;
  protected readonly widths: Widths;
  /** Whether the last chunk has been pushed. */
  protected ended = false;
  private readonly fileName: string;
  private shot = 0;
  private handedOut = false;

  constructor(widths: Widths, fileName: string) {
    this.widths = widths;
    this.fileName = fileName;
  }

  /** Keeps no reference to the chunk. */
  abstract push(chunk: Uint8Array): void;

  /** From now on, `next` throws for a shot that is only partly there. */
  end(): void {
    this.ended = true;
  }

  /** Overwrites `bits` with the next shot, or returns false when that needs more input. */
  next(bits: Bits): boolean {
    if (this.handedOut) this.shot++;
    this.handedOut = this.parse(bits);
    return this.handedOut;
  }

  protected abstract parse(bits: Bits): boolean;

  /** Where the shot stands that is being read, or was just handed out. */
  get place(): string {
    return describePlace(this.fileName, this.shot, this.lineNumber);
  }

  protected fail(problem: string): never {
    throw new InputError(`${this.place}: ${problem}`);
  }
}
