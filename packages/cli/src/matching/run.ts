import { GaugekitError, isGaugekitError } from "@gaugekit/core";
import { unsolvableShot } from "@gaugekit/formats/internal/predict";
import { readBatches, type ShotBatch } from "@gaugekit/formats/internal/shots/batch";
import { ShotReader } from "@gaugekit/formats/internal/shots/read";
import type { Command } from "commander";
import type { Context } from "../context.js";
import { requireDistinctFiles } from "../distinct-files.js";
import {
  inputName,
  openStandardStreams,
  readChunks,
  stopReading,
  type Write,
  withOptionalOutput,
  withOutput,
} from "../io.js";
import type { Answers, BatchDecoder } from "./batch-decoder.js";
import type { MatchingFlags } from "./flags.js";
import { loadDecoder } from "./load.js";
import { formatFigure, printNotes } from "./reports.js";

/** Batches are sized to take about this long: enough to hide their overhead, and soon enough to heed a signal. */
const BATCH_MILLISECONDS = 20;
const FIRST_BATCH = 4;
const LARGEST_BATCH = 8192;

/** What a command does with the predictions, which come in the order of the shots. */
export interface Consumer {
  take(batch: ShotBatch, answers: Answers): Promise<void>;
  /** Called after the last shot. */
  end(): Promise<void>;
  /** Called last of all, after a failure too. */
  close?(): Promise<void>;
}

function placed(failure: unknown, place: string): unknown {
  if (!isGaugekitError(failure)) return failure;
  if (failure.code === "no-solution") return unsolvableShot(place, failure);
  return new GaugekitError(failure.code, `${place}: ${failure.message}`, { cause: failure });
}

/**
 * Answers are taken as soon as they are there, even while more input is awaited, so another program can hold a
 * dialogue over pipes. Of several failures, that of the earliest shot is thrown.
 */
function decodeAll(reader: ShotReader, decoder: BatchDecoder, take: Consumer["take"]): Promise<void> {
  let size = FIRST_BATCH;

  async function finish(batch: ShotBatch, answers: Answers): Promise<void> {
    const fitting = Math.ceil((BATCH_MILLISECONDS * batch.count) / (answers.milliseconds + 1));
    size = Math.min(LARGEST_BATCH, fitting);
    await take(batch, answers);
    if (answers.count < batch.count) throw placed(answers.failure, batch.placeOf(answers.count));
  }

  async function feed(onFailure: (error: unknown) => void): Promise<void> {
    const underWay: Promise<void>[] = [];
    let last = Promise.resolve();
    try {
      for await (const batch of readBatches(reader, () => size)) {
        const answers = decoder.decode(batch);
        // A thread's failure is reported in its turn, below.
        answers.catch(() => undefined);
        last = last.then(async () => finish(batch, await answers));
        last.catch(onFailure);
        if (underWay.push(last) >= decoder.capacity) await underWay.shift();
      }
    } finally {
      await last;
    }
  }

  return new Promise((resolve, reject) => feed(reject).then(resolve, reject));
}

/** In PyMatching's words. */
function printTime(milliseconds: number, shots: number): void {
  const total = Math.round(1000 * milliseconds);
  const each = shots === 0 ? 0 : Number((total / shots).toPrecision(6));
  openStandardStreams();
  process.stderr.write(`Total decoding time: ${total}us\nDecoding time per shot: ${each}us\n`);
}

/** Opens the model, the shots and the outputs that both commands have, and gives every prediction to a consumer. */
export async function runMatching(
  command: Command,
  context: Context,
  createConsumer: (observableCount: number, write: Write) => Consumer,
): Promise<void> {
  const flags = command.opts<MatchingFlags>();
  requireDistinctFiles(
    { "--dem": flags.dem, "--in": flags.in ?? "-", "--obs_in": flags.obs_in },
    { "--out": flags.out ?? "-", "--weights_out": flags.weights_out, "--gap_out": flags.gap_out },
  );
  const { decoder, detectorCount, observableCount } = await loadDecoder(command, context);

  async function run(write: Write, writeFigures: Write | undefined): Promise<void> {
    const layout = {
      detectors: detectorCount,
      observables: flags.in_includes_appended_observables ? observableCount : 0,
    };
    const reader = new ShotReader(readChunks(flags.in), flags.in_format, layout, inputName(flags.in));
    const consumer = createConsumer(observableCount, write);
    const start = flags.time ? performance.now() : 0;
    let shots = 0;
    try {
      await decodeAll(reader, decoder, async (batch, answers) => {
        shots += answers.count;
        // A program that has read a prediction can then count on its figure.
        await writeFigures?.(Array.from(answers.figures.subarray(0, answers.count), formatFigure).join(""));
        await consumer.take(batch, answers);
      });
      await consumer.end();
    } catch (error) {
      stopReading(flags.in);
      throw error;
    } finally {
      await consumer.close?.();
    }
    if (flags.time) printTime(performance.now() - start, shots);
  }

  try {
    printNotes(decoder.notes, context);
    await withOutput(flags.out, (write) =>
      withOptionalOutput(flags.gap_out ?? flags.weights_out, (writeFigures) => run(write, writeFigures)),
    );
  } finally {
    await decoder.close?.();
  }
}
