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
  for (let at = 0; at < words.length; at++) {
    const above = shift > 0 && first + at + 1 < from.length ? from[first + at + 1] << (32 - shift) : 0;
    words[at] = (from[first + at] >>> shift) | above;
  }
  if (length % 32 !== 0) words[words.length - 1] &= ~(-1 << length);
}

/**
 * Reads shots from a stream of bytes, taking more only when asked for more shots. The same record is
 * overwritten for each shot, so clone what you keep. Errors name the shot, counted from 0.
 */
export async function* readShots(
  source: ByteSource,
  format: ShotFormat,
  layout: ShotLayout,
  fileName: string = "The shot data",
): AsyncGenerator<PlacedShot, void> {
  const widths = resolveLayout(format, layout);
  const parser = new PARSERS[format](widths, fileName);
  const shot = {
    detectors: new Bits(widths.detectors),
    observables: new Bits(widths.observables),
    place: (): string => parser.place,
  };
  const whole = [shot.detectors, shot.observables].find(({ length }) => length === widths.total);
  const bits = whole ?? new Bits(widths.total);
  for await (const _ of feed(source, parser)) {
    while (parser.next(bits)) {
      if (!whole) {
        copyRange(bits, 0, shot.detectors);
        copyRange(bits, widths.detectors, shot.observables);
      }
      yield shot;
    }
  }
}
