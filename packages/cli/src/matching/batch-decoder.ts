import { Bits } from "@gaugekit/core";
import type { FoldedModel } from "@gaugekit/core/internal/faults/folded-model";
import type { PluginLoader } from "@gaugekit/core/node";
import { loadRow, storeRow } from "@gaugekit/formats/internal/shots/batch";
import { compileMatcher } from "@gaugekit/matching/internal/matcher/matcher";
import { heedSignals } from "../io.js";
import type { ChainRequest } from "./chain.js";
import { type Notes, notesOf, requireGap } from "./reports.js";

/** What to compile, as plain data that a worker thread can be handed. */
export interface DecoderRequest {
  readonly model: FoldedModel;
  /** Without it, the model's own edges are matched as in PyMatching. */
  readonly chain?: ChainRequest;
  readonly correlated: boolean;
  /** A chain's gaps, or else the weights of the matchings. */
  readonly wantsFigures: boolean;
}

export interface PackedShots {
  readonly count: number;
  readonly detectors: Int32Array;
}

/** The predictions for the first `count` shots of a batch: all of them, unless the next one threw `failure`. */
export interface Answers {
  readonly count: number;
  readonly observables: Int32Array;
  readonly figures: Float64Array;
  readonly milliseconds: number;
  readonly failure?: unknown;
}

/** Decodes batches, on this thread or on others. */
export interface BatchDecoder {
  readonly notes: Notes;
  /** How many batches should be under way at once. */
  readonly capacity: number;
  decode(shots: PackedShots): Promise<Answers>;
  close?(): Promise<void>;
}

/** Overwrites `observables`. Where figures are wanted, it returns the shot's. */
type Predict = (detectors: Bits, observables: Bits) => unknown;

async function compile(request: DecoderRequest, loader?: PluginLoader): Promise<[Predict, Notes]> {
  const { model, chain, correlated, wantsFigures } = request;
  if (!chain) {
    const matcher = compileMatcher(model, correlated);
    return [wantsFigures ? matcher.predictWithWeight : matcher.predict, { warnings: [] }];
  }
  const decoder = await (await import("./chain.js")).compileChain(chain, model, loader);
  const predict: Predict = (detectors, observables) => decoder.predict(detectors, undefined, observables);
  return [wantsFigures ? requireGap(decoder) : predict, notesOf(decoder)];
}

/** A decoder on this thread. */
export async function compileBatchDecoder(request: DecoderRequest, loader?: PluginLoader): Promise<BatchDecoder> {
  const [predict, notes] = await compile(request, loader);
  const { wantsFigures } = request;
  const shot = new Bits(request.model.detectorCount);
  const prediction = new Bits(request.model.observableCount);

  function answer({ count, detectors }: PackedShots): Answers {
    const start = Date.now();
    const observables = new Int32Array(count * prediction.words.length);
    const figures = new Float64Array(wantsFigures ? count : 0);
    let at = 0;
    let failure: unknown;
    try {
      for (; at < count; at++) {
        loadRow(detectors, at, shot);
        const figure = predict(shot, prediction);
        storeRow(observables, at, prediction);
        if (wantsFigures) figures[at] = figure as number;
      }
    } catch (error) {
      failure = error;
    }
    return { count: at, observables, figures, milliseconds: Date.now() - start, failure };
  }

  return {
    notes,
    capacity: 1,
    async decode(shots: PackedShots): Promise<Answers> {
      await heedSignals();
      return answer(shots);
    },
  };
}
