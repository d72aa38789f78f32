import {
  Bits,
  createRandom,
  type Decoder,
  InputError,
  type ModelDecoder,
  NotApplicableError,
  PluginError,
  type Random,
} from "@gaugekit/core";
import { inContext } from "../failure.js";
import { type Counts, isLogicalCount } from "./counts.js";
import { codeSource, type ShotSource } from "./source.js";

/** The shots `from` … `to` − 1 of a seed's stream. */
export interface Batch {
  readonly seed: number;
  readonly from: number;
  readonly to: number;
  /** Ends the batch with the shot that makes this many errors. */
  readonly maxErrors?: number;
  /** Ends the batch after this long, with at least one shot done. */
  readonly maxSeconds?: number;
  /** Discards each shot whose gap is below this. The decoder must offer gaps. */
  readonly minGap?: number;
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

/** With more observables than this, their own counts would swamp the rows of a results file. */
const MAX_COUNTED_OBSERVABLES = 24;

export function checkMinGap(minGap: number | undefined, decoder: ModelDecoder): void {
  if (minGap === undefined) return;
  if (!Number.isFinite(minGap) || minGap < 0)
    throw new InputError(`The least gap is a number from 0 up, not ${minGap}.`);
  if (decoder.predictWithGap) return;
  throw new NotApplicableError(
    `The decoder ${decoder.chain} gives no gap, so shots cannot be discarded by it. Use a decoder such as correlated.`,
  );
}

function checkBatch({ seed, from, to, maxErrors = 1 }: Batch): void {
  if (!Number.isSafeInteger(seed) || seed < 0) throw new InputError(`A seed is a whole number from 0 up, not ${seed}.`);
  if (!Number.isSafeInteger(from) || !Number.isSafeInteger(to) || from < 0 || to < from) {
    throw new InputError(`A batch needs whole numbers with 0 ≤ from ≤ to, not ${from} and ${to}.`);
  }
  if (!(maxErrors >= 1)) throw new InputError(`maxErrors must be at least 1, not ${maxErrors}.`);
}

function countedSince(decoder: ModelDecoder, before: Readonly<Record<string, number>>): Record<string, number> {
  const counted = Object.entries(decoder.counters).map(([name, total]) => {
    const count = total - (Object.hasOwn(before, name) ? before[name] : 0);
    if (!Number.isSafeInteger(count) || count < 0) {
      throw new PluginError(
        `The counter ${name} of ${decoder.chain} changed by ${count}. A counter counts up by ones.`,
      );
    }
    return [isLogicalCount(name) ? `decoder_${name}` : name, count];
  });
  return Object.fromEntries(counted);
}

/** As {@link createSimulator}, on the shots of any source. */
export function createSourceSimulator(decoder: ModelDecoder, source: ShotSource): Simulator {
  // The description can be as long as a lattice file, so it is boiled down once.
  const described = createRandom(source.stream);
  const stream = [described.uint32(), described.uint32(), described.uint32()];
  const { shot } = source;
  const predicted = new Bits(shot.observables.length);
  const countedObservables = predicted.length <= MAX_COUNTED_OBSERVABLES ? predicted.length : 0;

  /** Where the last batch ended. Going on from there, short batches of slow shots do not sample a block over and over. */
  let cursor: { seed: number; position: number; random: Random } | undefined;

  function seek(seed: number, position: number): Random {
    const block = Math.floor(position / BLOCK_SHOTS);
    const isOnTheWay = cursor?.seed === seed && cursor.position >= block * BLOCK_SHOTS && cursor.position <= position;
    const { random, position: start } = (isOnTheWay && cursor) || {
      random: createRandom(...stream, seed, block),
      position: block * BLOCK_SHOTS,
    };
    cursor = undefined;
    for (let skipped = start; skipped < position; skipped++) source.sample(random);
    return random;
  }

  /** Decodes the shot into `predicted`, and says whether it is kept. */
  function decode(minGap: number | undefined): boolean {
    if (minGap !== undefined)
      return (decoder.predictWithGap?.(shot.detectors, predicted, shot.erasures) ?? 0) >= minGap;
    decoder.predict(shot.detectors, shot.erasures, predicted);
    return true;
  }

  function run(batch: Batch): Counts {
    checkBatch(batch);
    const { seed, from, to, maxErrors = Infinity, maxSeconds = Infinity, minGap } = batch;
    checkMinGap(minGap, decoder);
    const before = { ...decoder.counters };
    let start: number;
    let position = from;
    let errors = 0;
    let discards = 0;
    const failures: number[] = new Array(countedObservables).fill(0);
    let nextLook = from;
    try {
      let random = seek(seed, from);
      // Counting the skipped shots would make the next batches shorter, and so ever more wasteful.
      start = performance.now();
      const deadline = start + 1000 * maxSeconds;
      while (position < to && errors < maxErrors) {
        source.sample(random);
        if (!decode(minGap)) discards++;
        else if (!predicted.equals(shot.observables)) {
          errors++;
          for (let at = 0; at < countedObservables; at++)
            if (predicted.get(at) !== shot.observables.get(at)) failures[at]++;
        }
        if (++position % BLOCK_SHOTS === 0) random = seek(seed, position);
        if (position < nextLook) continue;
        const now = performance.now();
        if (now >= deadline) break;
        nextLook = position + Math.min(BLOCK_SHOTS, ((position - from) * LOOK_MILLISECONDS) / (now - start));
      }
      cursor = { seed, position, random };
    } catch (error) {
      throw inContext(error, `Shot ${position} of seed ${seed} could not be simulated with ${decoder.chain}`);
    }
    const seconds = (performance.now() - start) / 1000;
    const logicals = Object.fromEntries(failures.map((count, at) => [`logical_${at}`, count]));
    const customCounts = { ...countedSince(decoder, before), ...logicals };
    return { shots: position - from, errors, discards, seconds, customCounts };
  }

  return { run };
}

/**
 * Samples, decodes and judges shots. The errors depend on the seed, the code and the noise, but not on the decoder.
 *
 * @example
 * const { shots, errors } = createSimulator(decoder).run({ seed: 1, from: 0, to: 1000 });
 */
export function createSimulator(decoder: Decoder): Simulator {
  return createSourceSimulator(decoder, codeSource(decoder.noisyCode));
}
