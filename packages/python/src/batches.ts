// Shots travel as rows of bytes with the low bit first, which is both Stim's packing and the memory of `Bits`.
import {
  Bits,
  type Decoder,
  GaugekitError,
  InputError,
  isGaugekitError,
  type ModelDecoder,
  NotApplicableError,
  Pauli,
} from "@gaugekit/core";

export interface Batch {
  /** The number of its first shot, for messages. */
  readonly first: number;
  readonly count: number;
}

function bytesOf({ words, length }: Bits): Uint8Array {
  return new Uint8Array(words.buffer, words.byteOffset, Math.ceil(length / 8));
}

/** Loads each shot into `inputs`, and gathers what `answer` then leaves in `output`. */
function mapShots(
  { first, count }: Batch,
  data: Uint8Array,
  inputs: readonly Bits[],
  output: Bits,
  answer: (shot: number) => void,
): Uint8Array {
  const views = inputs.map(bytesOf);
  const result = bytesOf(output);
  const results = new Uint8Array(count * result.length);
  if (data.length !== count * views.reduce((sum, { length }) => sum + length, 0)) {
    throw new InputError(`${data.length} bytes are not ${count} shots of this decoder.`);
  }
  let shot = 0;
  try {
    for (let at = 0; shot < count; shot++) {
      for (const view of views) {
        view.set(data.subarray(at, at + view.length));
        at += view.length;
      }
      answer(shot);
      for (let byte = 0; byte < result.length; byte++) results[shot * result.length + byte] = result[byte];
    }
  } catch (error) {
    if (!isGaugekitError(error)) throw error;
    throw new GaugekitError(error.code, `Shot ${first + shot}: ${error.message}`, { cause: error });
  }
  return results;
}

/** Each shot's observables and, where they are wanted, after them all the gaps as doubles. */
export function predictBatch(
  decoder: ModelDecoder,
  shape: { readonly detectors: number; readonly observables: number },
  batch: Batch & { readonly gaps: boolean },
  data: Uint8Array,
): Uint8Array {
  const [detectors, observables] = [new Bits(shape.detectors), new Bits(shape.observables)];
  if (!batch.gaps) {
    return mapShots(batch, data, [detectors], observables, () => decoder.predict(detectors, undefined, observables));
  }
  const predictWithGap = decoder.predictWithGap?.bind(decoder);
  if (!predictWithGap) throw new NotApplicableError(`The decoder ${decoder.chain} gives no gap.`);
  const gaps = new Float64Array(batch.count);
  const predictions = mapShots(batch, data, [detectors], observables, (shot) => {
    gaps[shot] = predictWithGap(detectors, observables);
  });
  return Buffer.concat([predictions, new Uint8Array(gaps.buffer)]);
}

/** Each syndrome, followed by its heralds if the noise has any, gives the X and the Z bit of each qubit in turn. */
export function correctBatch(decoder: Decoder, batch: Batch, data: Uint8Array): Uint8Array {
  const { code, detectorCount, heraldCount } = decoder.noisyCode;
  const [syndrome, erasures, correction] = [new Bits(detectorCount), new Bits(heraldCount), new Pauli(code.n)];
  return mapShots(batch, data, [syndrome, erasures], correction.bits, () =>
    decoder.decode(syndrome, erasures, correction),
  );
}
