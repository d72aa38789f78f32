import { Bits, InputError } from "@gaugekit/core";
import { B8Parser, Ptb64Parser, R8Parser } from "./binary-parsers.js";
import { resolveLayout, type ShotFormat, type ShotLayout, type ShotRecord, type Widths } from "./layout.js";
import type { ShotParser } from "./parser.js";
import { DetsParser, HitsParser, ZeroOneParser } from "./text-parsers.js";

const PARSERS: Record<ShotFormat, new (widths: Widths, fileName: string) => ShotParser> = {
  "01": ZeroOneParser,
  b8: B8Parser,
  r8: R8Parser,
  ptb64: Ptb64Parser,
  hits: HitsParser,
  dets: DetsParser,
};

const LONGEST_CHUNK = 65_536;
/** Past this many words, a block copy beats a loop. */
export const LONG_COPY = 32;

export type ByteSource = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** A shot as it is read. */
export interface PlacedShot extends ShotRecord {
  /** Where it stands, for messages: `shots.01, shot 3 (line 5)`. */
  place(): string;
}

/** Pushes a piece of the source for each step, and ends the parser before the last step. */
async function* feed(source: ByteSource, parser: ShotParser): AsyncGenerator<void> {
  for await (const chunk of source) {
    if (!ArrayBuffer.isView(chunk)) {
      throw new InputError(`Shots are read from a stream or list of Uint8Arrays, but this holds a ${typeof chunk}.`);
    }
    for (let at = 0; at < chunk.length; at += LONGEST_CHUNK) yield parser.push(chunk.subarray(at, at + LONGEST_CHUNK));
  }
  yield parser.end();
}

/** Overwrites `target` with the bits of `source` from `start` on. */
function copyRange(source: Bits, start: number, { words, length }: Bits): void {
  const first = start >>> 5;
  const shift = start & 31;
  const from = source.words;
  if (start === 0 && words.length > LONG_COPY) words.set(from.subarray(0, words.length));
  else
    for (let at = 0; at < words.length; at++) {
      const above = shift > 0 && first + at + 1 < from.length ? from[first + at + 1] << (32 - shift) : 0;
      words[at] = (from[first + at] >>> shift) | above;
    }
  if (length % 32 !== 0) words[words.length - 1] &= ~(-1 << length);
}

/** Hands out without waiting the shots that have arrived, as a promise for each would cost more than decoding it. */
export class ShotReader {
  /** Overwritten by each `next`. */
  readonly shot: PlacedShot;
  readonly fileName: string;
  private readonly parser: ShotParser;
  private readonly pieces: AsyncGenerator<void>;
  /** The detectors and observables together. It is one of the shot's own vectors where the other is empty. */
  private readonly bits: Bits;

  constructor(source: ByteSource, format: ShotFormat, layout: ShotLayout, fileName: string) {
    const widths = resolveLayout(format, layout);
    const [detectors, observables] = [new Bits(widths.detectors), new Bits(widths.observables)];
    this.fileName = fileName;
    this.parser = new PARSERS[format](widths, fileName);
    this.pieces = feed(source, this.parser);
    this.shot = { detectors, observables, place: (): string => this.parser.place };
    this.bits = [detectors, observables].find(({ length }) => length === widths.total) ?? new Bits(widths.total);
  }

  get lineNumber(): number {
    return this.parser.lineNumber;
  }

  /** Moves to the next shot, or returns false when that needs a `refill`. */
  next(): boolean {
    const { bits } = this;
    const { detectors, observables } = this.shot;
    if (!this.parser.next(bits)) return false;
    if (bits !== detectors && bits !== observables) {
      copyRange(bits, 0, detectors);
      copyRange(bits, detectors.length, observables);
    }
    return true;
  }

  /** Waits for more input, or returns false at its end. */
  async refill(): Promise<boolean> {
    return !(await this.pieces.next()).done;
  }

  /** As `next`, but waits for input, so that false means the end. */
  async waitForNext(): Promise<boolean> {
    while (!this.next()) if (!(await this.refill())) return false;
    return true;
  }

  async close(): Promise<void> {
    await this.pieces.return(undefined);
  }
}

/**
 * Reads shots from a stream of bytes, taking more only when asked for more shots. The same record is
 * overwritten for each shot, so clone what you keep. Errors name the shot, counted from 0.
 *
 * @example
 * for await (const shot of readShots(createReadStream("events.b8"), "b8", { detectors: 120 })) use(shot.detectors);
 */
export async function* readShots(
  source: ByteSource,
  format: ShotFormat,
  layout: ShotLayout,
  fileName: string = "The shot data",
): AsyncGenerator<PlacedShot, void> {
  const reader = new ShotReader(source, format, layout, fileName);
  try {
    while (await reader.refill()) while (reader.next()) yield reader.shot;
  } finally {
    await reader.close();
  }
}
