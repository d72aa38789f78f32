import { InputError } from "@gaugekit/core";
import { type FoldedModel, forEachRun } from "@gaugekit/core/internal/faults/folded-model";
import { readChunksSync } from "@gaugekit/core/internal/node/files";
import { ModelReader } from "@gaugekit/formats/internal/dem/model-reader";
import type { Command } from "commander";
import type { Context } from "../context.js";
import { type BatchDecoder, compileBatchDecoder } from "./batch-decoder.js";
import type { ChainRequest } from "./chain.js";
import type { MatchingFlags } from "./flags.js";

/** In faults, targets, detectors and observables together. */
const LARGE_MODEL = 400_000;

/** A chain may fill the JavaScript heap on a large model, which aborts the main thread but is an error in a worker. */
function isLarge(model: FoldedModel): boolean {
  const { partStarts, partDetectors, partObservables } = model;
  const before = (fault: number): number =>
    fault + partDetectors.starts[partStarts[fault]] + partObservables.starts[partStarts[fault]];
  let size = model.detectorCount + model.observableCount;
  forEachRun(model, (first, end) => {
    size += before(end) - before(first);
  });
  return size > LARGE_MODEL;
}

function checkCombination({ decoder, gap_out, weights_out, enable_correlations }: MatchingFlags): void {
  if (decoder === undefined) {
    if (gap_out === undefined) return;
    throw new InputError(
      `--gap_out needs a decoder. Add --decoder ${enable_correlations ? "correlated in place of --enable_correlations" : "symmetry, or another chain"}.`,
    );
  }
  if (enable_correlations) {
    throw new InputError("--enable_correlations applies only without --decoder. Use --decoder correlated alone.");
  }
  if (weights_out !== undefined) {
    throw new InputError("--weights_out applies only without --decoder. A chain's confidence is in --gap_out.");
  }
}

async function readChain(command: Command, context: Context): Promise<ChainRequest | undefined> {
  const { decoder } = command.opts<MatchingFlags>();
  if (decoder === undefined && command.args.length === 0) return undefined;
  const chains = await import("./chain.js");
  if (decoder === undefined) throw await chains.refuseArgument(command.args[0], command, context);
  return chains.readChain(decoder, command, context);
}

function readModel(path: string, graphlike: boolean, context: Context): FoldedModel {
  const reader = new ModelReader(path, graphlike);
  for (const chunk of readChunksSync(path)) reader.push(chunk);
  const model = reader.end();
  if (reader.isBlank) throw new InputError(`${path} is empty.`);
  // A cut among the last line's targets leaves a valid model, but many programs write one without a last line end.
  if (reader.mayBeCutOff) context.warn(`The last line of ${path} has no line end. Check that the file is not cut off.`);
  return model;
}

/** Reads the model, and compiles the decoder that the flags ask for. */
export async function loadDecoder(
  command: Command,
  context: Context,
): Promise<{ decoder: BatchDecoder; detectorCount: number; observableCount: number }> {
  const flags = command.opts<MatchingFlags>();
  checkCombination(flags);
  const chain = await readChain(command, context);
  const model = readModel(flags.dem, chain === undefined, context);
  const { detectorCount, observableCount } = model;
  const wantsFigures = (flags.gap_out ?? flags.weights_out) !== undefined;
  const request = { model, chain, correlated: flags.enable_correlations === true, wantsFigures };
  const { workers = 1 } = flags;
  const decoder =
    workers > 1 || (chain && isLarge(model))
      ? await (await import("./threads.js")).startThreads(request, workers)
      : await compileBatchDecoder(request, chain && context.loader());
  return { decoder, detectorCount, observableCount };
}
