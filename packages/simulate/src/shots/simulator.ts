import { Bits, createRandom, createShot, type Decoder, InputError, PluginError, type Random } from "@gaugekit/core";
import { canonicalJson } from "../canonical-json.js";
import { inContext } from "../failure.js";
import type { Counts } from "./counts.js";

/** The shots `from` … `to` − 1 of a seed's stream. */
export interface Batch {
  readonly seed: number;
  readonly from: number;
  readonly to: number;
  /** Ends the batch with the shot that makes this many errors. */
  readonly maxErrors?: number;
  /** Ends the batch after this long, with at least one shot done. */
  readonly maxSeconds?: number;
}

export interface Simulator {
  /** However a range is cut into batches, their counts have the same sum. One that ends early ends at `from + shots`. */
  run(batch: Batch): Counts;
}

/**
 * Each block of shots has a generator of its own, so a batch can start anywhere at the cost of
 * sampling part of one block again. Stored results depend on this number.
 */
const BLOCK_SHOTS = 256;

/** About how often the clock is read. Reading it at every shot would slow the quickest decoders. */
const LOOK_MILLISECONDS = 0.5;

function checkBatch({ seed, from, to, maxErrors = 1 }: Batch): void {
  if (!Number.isSafeInteger(seed) || seed < 0) throw new InputError(`A seed is a whole number from 0 up, not ${seed}.`);
  if (!Number.isSafeInteger(from) || !Number.isSafeInteger(to) || from < 0 || to < from) {
    throw new InputError(`A batch needs whole numbers with 0 ≤ from ≤ to, not ${from} and ${to}.`);
  }
  if (!(maxErrors >= 1)) throw new InputError(`maxErrors must be at least 1, not ${maxErrors}.`);
}

function countedSince(decoder: Decoder, before: Readonly<Record<string, number>>): Record<string, number> {
  const counted = Object.entries(decoder.counters).map(([name, total]) => {
    const count = total - (Object.hasOwn(before, name) ? before[name] : 0);
    if (!Number.isSafeInteger(count) || count < 0) {
      throw new PluginError(
        `The counter ${name} of ${decoder.chain} changed by ${count}. A counter counts up by ones.`,
      );
    }
    return [name, count];
  });
  return Object.fromEntries(counted);
}

/** Samples, decodes and judges shots. The errors depend on the seed, the code and the noise, but not on the decoder. */
export function createSimulator(decoder: Decoder): Simulator {
  const { noisyCode } = decoder;
  const { name, p, options = {} } = noisyCode.noise;
  // The description can be as long as a lattice file, so it is boiled down once.
  const described = createRandom(canonicalJson([noisyCode.code.spec, name, p, options]));
  const stream = [described.uint32(), described.uint32(), described.uint32()];
  const shot = createShot(noisyCode);
  const predicted = new Bits(shot.observables.length);

  function seek(seed: number, position: number): Random {
    const random = createRandom(...stream, seed, Math.floor(position / BLOCK_SHOTS));
    for (let skip = position % BLOCK_SHOTS; skip > 0; skip--) noisyCode.sample(random, shot);
    return random;
  }

  function run(batch: Batch): Counts {
    checkBatch(batch);
    const { seed, from, to, maxErrors = Infinity, maxSeconds = Infinity } = batch;
    const before = { ...decoder.counters };
    const start = performance.now();
    const deadline = start + 1000 * maxSeconds;
    let position = from;
    let errors = 0;
    let nextLook = from;
    try {
      let random = seek(seed, from);
      while (position < to && errors < maxErrors) {
        noisyCode.sample(random, shot);
        if (!decoder.predict(shot.detectors, shot.erasures, predicted).equals(shot.observables)) errors++;
        if (++position % BLOCK_SHOTS === 0) random = seek(seed, position);
        if (position < nextLook) continue;
        const now = performance.now();
        if (now >= deadline) break;
        nextLook = position + Math.min(BLOCK_SHOTS, ((position - from) * LOOK_MILLISECONDS) / (now - start));
      }
    } catch (error) {
      throw inContext(error, `Shot ${position} of seed ${seed} could not be simulated with ${decoder.chain}`);
    }
    const seconds = (performance.now() - start) / 1000;
    return { shots: position - from, errors, discards: 0, seconds, customCounts: countedSince(decoder, before) };
  }

  return { run };
}
