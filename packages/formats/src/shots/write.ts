import { Bits, InputError } from "@gaugekit/core";
import { GROUP_SIZE } from "./binary-parsers.js";
import { ENCODERS, Output } from "./encoders.js";
import {
  describeWidths,
  resolveLayout,
  type ShotFormat,
  type ShotLayout,
  type ShotRecord,
  type Widths,
} from "./layout.js";

const CHUNK_BYTES = 65_536;

/** Encodes shots one by one, and hands out the bytes so far on demand. */
export class ShotWriter {
  private readonly layout: ShotLayout;
  private readonly widths: Widths;
  private readonly encode: (typeof ENCODERS)[ShotFormat];
  private readonly groupSize: number;
  private readonly output = new Output();
  private readonly bits: Bits;
  private count = 0;

  constructor(format: ShotFormat, layout: ShotLayout) {
    this.layout = layout;
    this.widths = resolveLayout(format, layout);
    this.encode = ENCODERS[format];
    this.groupSize = format === "ptb64" ? GROUP_SIZE : 1;
    this.bits = new Bits(this.widths.total);
  }

  /** The number of bytes that `take` would give. Those of an unfinished group of ptb64 are held back. */
  get ready(): number {
    return this.output.size - (this.count % this.groupSize === 0 ? 0 : 8 * this.widths.total);
  }

  add(shot: Partial<ShotRecord>): void {
    const { bits, layout } = this;
    bits.clear();
    this.gather(shot.detectors, layout.detectors, 0);
    this.gather(shot.observables, layout.observables, this.widths.detectors);
    this.encode(bits, this.output, this.widths, this.count++);
  }

  take(): Uint8Array {
    return this.output.take(this.output.size - this.ready);
  }

  /** Throws if the shots so far are not a whole file. */
  end(): void {
    if (this.count % this.groupSize === 0) return;
    throw new InputError(
      `ptb64 holds a multiple of ${GROUP_SIZE} shots, but there are ${this.count}. Use another format.`,
    );
  }

  private gather(part: Bits | undefined, width: number | undefined, offset: number): void {
    if (width === undefined) return;
    if ((part?.length ?? 0) !== width) {
      throw new InputError(`Shot ${this.count} does not have ${describeWidths(this.widths)}.`);
    }
    if (!part) return;
    const { bits } = this;
    if (offset === 0) for (let at = 0; at < part.words.length; at++) bits.words[at] = part.words[at];
    else for (let at = part.nextOne(0); at >= 0; at = part.nextOne(at + 1)) bits.flip(offset + at);
  }
}

/**
 * Writes shots as a stream of bytes, taking more only when asked for more bytes. Each shot needs the
 * kinds of bits that the layout counts; a kind that the layout leaves out is not written.
 *
 * @example
 * await pipeline(writeShots(predictions, "01", { observables: 1 }), createWriteStream("flips.01"));
 */
export async function* writeShots(
  shots: AsyncIterable<Partial<ShotRecord>> | Iterable<Partial<ShotRecord>>,
  format: ShotFormat,
  layout: ShotLayout,
): AsyncGenerator<Uint8Array, void> {
  const writer = new ShotWriter(format, layout);
  for await (const shot of shots) {
    writer.add(shot);
    if (writer.ready >= CHUNK_BYTES) yield writer.take();
  }
  writer.end();
  if (writer.ready > 0) yield writer.take();
}
