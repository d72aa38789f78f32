import { type Bits, InputError } from "@gaugekit/core";
import { readTextFile } from "@gaugekit/core/node";
import { type PlacedShot, type Predictor, parseDem, readShots } from "@gaugekit/formats";
import type { Matcher } from "@gaugekit/matching";
import type { Context } from "../context.js";
import { requireDistinctFiles } from "../distinct-files.js";
import { inputName, readChunks, type Write, withOutput } from "../io.js";
import type { MatchingFlags } from "./flags.js";

const WEIGHT_DECIMALS = 9;
const WEIGHTS_PER_WRITE = 4096;

/** What a command does with the shots. It must read them to their end. */
type Job = (predictor: Predictor, shots: AsyncIterable<PlacedShot>, write: Write) => Promise<void>;

async function loadMatcher(flags: MatchingFlags, context: Context): Promise<Matcher> {
  const text = readTextFile(flags.dem);
  if (text.trim() === "") throw new InputError(`${flags.dem} is empty.`);
  const model = parseDem(text, flags.dem);
  // A cut among the last line's targets leaves a valid model, but many programs write one without a last line end.
  if (/[^\s}]/.test(text.slice(-1))) {
    context.warn(`The last line of ${flags.dem} has no line end. Check that the file is not cut off.`);
  }
  const { createMatcher } = await import("@gaugekit/matching");
  return createMatcher(model, { correlated: flags.enable_correlations === true });
}

/** The same job, which also writes each solution's weight. */
function weighing(job: Job, matcher: Matcher, path: string): Job {
  const lines: string[] = [];
  const predictor: Predictor = {
    observableCount: matcher.observableCount,
    predict(detectors: Bits, observables: Bits): void {
      lines.push(`${matcher.predictWithWeight(detectors, observables).toFixed(WEIGHT_DECIMALS)}\n`);
    },
  };
  async function* flushing(shots: AsyncIterable<PlacedShot>, write: Write): AsyncGenerator<PlacedShot> {
    for await (const shot of shots) {
      yield shot;
      if (lines.length >= WEIGHTS_PER_WRITE) await write(lines.splice(0).join(""));
    }
    await write(lines.join(""));
  }
  return (_, shots, write) => withOutput(path, (writeWeights) => job(predictor, flushing(shots, writeWeights), write));
}

/** The same job, which then reports its time in PyMatching's words. */
function timing(job: Job): Job {
  let count = 0;
  return async (inner, shots, write) => {
    const predict = (detectors: Bits, observables: Bits): void => {
      count++;
      inner.predict(detectors, observables);
    };
    const start = performance.now();
    await job({ observableCount: inner.observableCount, predict }, shots, write);
    const total = Math.round(1000 * (performance.now() - start));
    const each = count === 0 ? 0 : Number((total / count).toPrecision(6));
    process.stderr.write(`Total decoding time: ${total}us\nDecoding time per shot: ${each}us\n`);
  };
}

/** Opens the model, the shots and the outputs that both commands have, and runs `job` on them. */
export async function runMatching(flags: MatchingFlags, context: Context, job: Job): Promise<void> {
  requireDistinctFiles(
    { "--dem": flags.dem, "--in": flags.in ?? "-", "--obs_in": flags.obs_in },
    { "--out": flags.out ?? "-", "--weights_out": flags.weights_out },
  );
  const matcher = await loadMatcher(flags, context);
  const observables = flags.in_includes_appended_observables ? matcher.observableCount : 0;
  const layout = { detectors: matcher.detectorCount, observables };
  const shots = readShots(readChunks(flags.in), flags.in_format, layout, inputName(flags.in));
  const timed = flags.time ? timing(job) : job;
  const whole = flags.weights_out === undefined ? timed : weighing(timed, matcher, flags.weights_out);
  await withOutput(flags.out, (write) => whole(matcher, shots, write));
}
