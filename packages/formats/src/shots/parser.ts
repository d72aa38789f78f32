import { type Bits, InputError } from "@gaugekit/core";
import type { Widths } from "./layout.js";

/** Takes a file in chunks, which may end anywhere, and hands out the shots that are whole. */
export abstract class ShotParser {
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
    return `${this.fileName}, shot ${this.shot}`;
  }

  protected fail(problem: string): never {
    throw new InputError(`${this.place}: ${problem}`);
  }
}
