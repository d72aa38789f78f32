import { createDecodingModel, type DecodingModel, type DecomposedModel, type FaultModel } from "@gaugekit/core";
import { NumberList } from "@gaugekit/core/internal/algebra/number-list";
import { type FoldedModel, forEachStep, Step, unfold } from "@gaugekit/core/internal/faults/folded-model";
import { ModelReader } from "./model-reader.js";
import { UNNAMED_MODEL } from "./parse-blocks.js";

const CHUNK_CHARACTERS = 1 << 16;

function parseFolded(text: string, fileName: string, graphlike: boolean): FoldedModel {
  const reader = new ModelReader(fileName, graphlike);
  const encoder = new TextEncoder();
  // A cut may spoil a character, but outside ASCII only in a comment or a tag, which are not kept.
  for (let at = 0; at < text.length; at += CHUNK_CHARACTERS) {
    reader.push(encoder.encode(text.slice(at, at + CHUNK_CHARACTERS)));
  }
  return reader.end();
}

/** As in Stim, a detector lies at the coordinates of its first declaration plus all the shifts before that. */
function locateDetectors(model: FoldedModel): (detector: number) => number[] {
  const { starts, values } = model.coordinates;
  const places = new NumberList(Float64Array);
  const firsts = new Int32Array(model.detectorCount).fill(-1);
  const ends = new Int32Array(model.detectorCount).fill(-1);
  const origin: number[] = [];
  forEachStep(model, (kind, operand, row, offset) => {
    if (kind === Step.faults || (kind === Step.detector && firsts[offset + operand] >= 0)) return;
    const first = places.length;
    for (let axis = 0; axis < starts[row + 1] - starts[row]; axis++) {
      const value = values[starts[row] + axis] + (origin[axis] ?? 0);
      if (kind === Step.shift) origin[axis] = value;
      else places.push(value);
    }
    if (kind !== Step.detector) return;
    firsts[offset + operand] = first;
    ends[offset + operand] = places.length;
  });
  return (detector) => (firsts[detector] >= 0 ? [...places.values.subarray(firsts[detector], ends[detector])] : []);
}

export function decodingModelOf(model: FoldedModel): DecodingModel & { readonly observableCount: number } {
  let locate: ((detector: number) => number[]) | undefined;
  return createDecodingModel(unfold(model), {
    coordinatesOf(detector: number): readonly number[] {
      locate ??= locateDetectors(model);
      return locate(detector);
    },
  });
}

/**
 * Reads a detector error model for any decoder, with its `^` splits and its detectors' coordinates. An error need not
 * be split, and a part may flip any number of detectors.
 *
 * @example
 * const decoder = kit.modelDecoder("correlated", parseDecodingModel(text, "model.dem"));
 */
export function parseDecodingModel(
  text: string,
  fileName: string = UNNAMED_MODEL,
): DecodingModel & { readonly observableCount: number } {
  return decodingModelOf(parseFolded(text, fileName, false));
}

/**
 * Reads a detector error model for matching: repeats are expanded, and each part may flip at most two detectors.
 *
 * @example
 * const matcher = createMatcher(parseDem("error(0.1) D0 L0\nerror(0.1) D0 D1\n"));
 */
export function parseDem(text: string, fileName: string = UNNAMED_MODEL): DecomposedModel {
  return unfold(parseFolded(text, fileName, true));
}

/** Reads a detector error model as whole faults, which may flip any number of detectors. */
export function parseDemFaults(text: string, fileName: string = UNNAMED_MODEL): FaultModel {
  return parseDecodingModel(text, fileName).faults();
}
