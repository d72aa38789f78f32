import { type Bits, InputError } from "@gaugekit/core";
import { readTextFile } from "@gaugekit/core/node";
import { type PlacedShot, type Predictor, parseDecodingModel, parseDem, readShots } from "@gaugekit/formats";
import type { Command } from "commander";
import type { Context } from "../context.js";
import { requireDistinctFiles } from "../distinct-files.js";
import { inputName, readChunks, type Write, withOutput } from "../io.js";
import type { MatchingFlags } from "./flags.js";

const WEIGHT_DECIMALS = 9;
const WEIGHTS_PER_WRITE = 4096;

/** What a command does with the shots. It must read them to their end. */
type Job = (predictor: Predictor, shots: AsyncIterable<PlacedShot>, write: Write) => Promise<void>;

interface Matcher extends Predictor {
  readonly detectorCount: number;
  predictWithWeight(detectors: Bits, observables: Bits): number;
}

async function loadMatcher(command: Command, flags: MatchingFlags, context: Context): Promise<Matcher> {
  const text = readTextFile(flags.dem);
  if (text.trim() === "") throw new InputError(`${flags.dem} is empty.`);
  // A cut among the last line's targets leaves a valid model, but many programs write one without a last line end.
  if (/[^\s}]/.test(text.slice(-1))) {
    context.warn(`The last line of ${flags.dem} has no line end. Check that the file is not cut off.`);
  }
  if (flags.decoder !== undefined) {
    const { chain, options } = await (await import("./chain.js")).readChain(flags.decoder, command, context);
    const model = parseDecodingModel(text, flags.dem);
    const decoder = (await context.loader().kitFor({ decoders: [chain] })).modelDecoder(chain, model, options);
    if (decoder.reason) process.stderr.write(`${decoder.reason}\n`);
    for (const warning of decoder.warnings?.() ?? []) context.warn(warning);
    if (flags.gap_out && !decoder.predictWithGap) throw new InputError(`The decoder ${decoder.chain} gives no gap.`);
    return {
      ...model,
      predict: (detectors, observables) => decoder.predict(detectors, undefined, observables),
      predictWithWeight: (detectors, observables) => decoder.predictWithGap?.(detectors, observables) ?? 0,
    };
  }
  if (command.args.length > 0)
    throw await (await import("./chain.js")).refuseArgument(command.args[0], command, context);
  const model = parseDem(text, flags.dem);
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
export async function runMatching(command: Command, context: Context, job: Job): Promise<void> {
  const flags = command.opts<MatchingFlags>();
  const [figures, misplaced] =
    flags.decoder === undefined
      ? [flags.weights_out, flags.gap_out]
      : [flags.gap_out, flags.weights_out ?? flags.enable_correlations];
  if (misplaced)
    throw new InputError("--gap_out needs --decoder, which excludes --weights_out and --enable_correlations.");
  requireDistinctFiles(
    { "--dem": flags.dem, "--in": flags.in ?? "-", "--obs_in": flags.obs_in },
    { "--out": flags.out ?? "-", "--weights_out": flags.weights_out, "--gap_out": flags.gap_out },
  );
  const matcher = await loadMatcher(command, flags, context);
  const observables = flags.in_includes_appended_observables ? matcher.observableCount : 0;
  const layout = { detectors: matcher.detectorCount, observables };
  const shots = readShots(readChunks(flags.in), flags.in_format, layout, inputName(flags.in));
  const timed = flags.time ? timing(job) : job;
  const whole = figures === undefined ? timed : weighing(timed, matcher, figures);
  await withOutput(flags.out, (write) => whole(matcher, shots, write));
}
