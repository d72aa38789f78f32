import { Bits, InputError } from "@gaugekit/core";
import { GROUP_SIZE } from "./binary-parsers.js";
import { ENCODERS, Output } from "./encoders.js";
import { describeWidths, resolveLayout, type ShotFormat, type ShotLayout, type ShotRecord } from "./layout.js";

const CHUNK_BYTES = 65_536;

/**
 * Writes shots as a stream of bytes, taking more only when asked for more bytes. Each shot needs the
 * kinds of bits that the layout counts; a kind that the layout leaves out is not written.
 */
export async function* writeShots(
  shots: AsyncIterable<Partial<ShotRecord>> | Iterable<Partial<ShotRecord>>,
  format: ShotFormat,
  layout: ShotLayout,
): AsyncGenerator<Uint8Array, void> {
  const widths = resolveLayout(format, layout);
  const encode = ENCODERS[format];
  const groupSize = format === "ptb64" ? GROUP_SIZE : 1;
  const output = new Output();
  const bits = new Bits(widths.total);
  let count = 0;

  function gather(part: Bits | undefined, width: number | undefined, offset: number): void {
    if (width === undefined) return;
    if ((part?.length ?? 0) !== width) throw new InputError(`Shot ${count} does not have ${describeWidths(widths)}.`);
    if (part) for (let at = part.nextOne(0); at >= 0; at = part.nextOne(at + 1)) bits.flip(offset + at);
  }

  for await (const shot of shots) {
    bits.clear();
    gather(shot.detectors, layout.detectors, 0);
    gather(shot.observables, layout.observables, widths.detectors);
    encode(bits, output, widths, count++);
    if (output.size >= CHUNK_BYTES && count % groupSize === 0) yield output.take();
  }
  if (count % groupSize !== 0) {
    throw new InputError(`ptb64 holds a multiple of ${GROUP_SIZE} shots, but there are ${count}. Use another format.`);
  }
  if (output.size > 0) yield output.take();
}
