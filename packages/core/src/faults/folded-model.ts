import { SparseMatrix } from "../algebra/sparse-matrix.js";
import type { DecomposedModel } from "./decomposed-model.js";

/** The kinds of step, each with the meaning of its two operands. */
export const Step = {
  /** The first stored fault of a run, and the one after its last. */
  faults: 0,
  /** What is added to every later detector's number, and the row of coordinates that is added to theirs. */
  shift: 1,
  /** A detector, and the row of its coordinates. */
  detector: 2,
  /** The number of passes, at least one, and the position in `steps` after the block. */
  repeat: 3,
} as const;

export const STEP_SIZE = 3;

type Rows = Pick<SparseMatrix, "starts" | "entries">;

/**
 * Split faults with the body of each `repeat` block stored once, as in a Stim file. The stored faults lie as in a
 * {@link DecomposedModel}, with their detectors counted from the offset that the steps have reached. It is plain
 * data, so a worker thread can be handed it.
 */
export interface FoldedModel {
  readonly detectorCount: number;
  readonly observableCount: number;
  readonly probabilities: Float64Array;
  readonly partStarts: Int32Array;
  readonly partDetectors: Rows;
  readonly partObservables: Rows;
  /** For each step, a {@link Step} and its two operands. */
  readonly steps: Float64Array;
  readonly coordinates: { readonly starts: Int32Array; readonly values: Float64Array };
}

/** Takes every step but the repeats, in order and as often as it is repeated, with the offset before it. */
export function forEachStep(
  { steps }: FoldedModel,
  visit: (kind: number, first: number, second: number, offset: number) => void,
): void {
  let offset = 0;
  function walk(from: number, to: number): void {
    for (let at = from; at < to; at += STEP_SIZE) {
      const kind = steps[at];
      if (kind === Step.repeat) {
        for (let pass = 0; pass < steps[at + 1]; pass++) walk(at + STEP_SIZE, steps[at + 2] | 0);
        at = (steps[at + 2] | 0) - STEP_SIZE;
      } else {
        visit(kind, steps[at + 1], steps[at + 2], offset);
        if (kind === Step.shift) offset += steps[at + 1];
      }
    }
  }
  walk(0, steps.length);
}

/** Takes all the faults in order, in runs of stored faults from `first` up to `end` whose detectors move by `offset`. */
export function forEachRun(model: FoldedModel, visit: (first: number, end: number, offset: number) => void): void {
  forEachStep(model, (kind, first, end, offset) => {
    if (kind === Step.faults) visit(first | 0, end | 0, offset | 0);
  });
}

/** The number of faults with every repeat expanded. */
function faultCountOf(model: FoldedModel): number {
  let count = 0;
  forEachRun(model, (first, end) => {
    count += end - first;
  });
  return count;
}

/** The same faults as one run, without a copy. */
export function asFolded({ probabilities, partStarts, partDetectors, partObservables }: DecomposedModel): FoldedModel {
  return {
    detectorCount: partDetectors.columnCount,
    observableCount: partObservables.columnCount,
    probabilities,
    partStarts,
    partDetectors,
    partObservables,
    steps: Float64Array.of(Step.faults, 0, probabilities.length),
    coordinates: { starts: new Int32Array(1), values: new Float64Array(0) },
  };
}

/** The probability of each fault, with every repeat expanded. */
export function unfoldProbabilities(model: FoldedModel): Float64Array {
  const stored = model.probabilities;
  const probabilities = new Float64Array(faultCountOf(model));
  let count = 0;
  forEachRun(model, (first, end) => {
    for (let fault = first; fault < end; fault++) probabilities[count++] = stored[fault];
  });
  return probabilities;
}

/** The starts of all rows, where `rowOf` gives the first stored row of a stored fault. */
function unfoldStarts(model: FoldedModel, stored: Int32Array, rowOf: (fault: number) => number): Int32Array {
  let count = 0;
  forEachRun(model, (first, end) => {
    count += rowOf(end) - rowOf(first);
  });
  const starts = new Int32Array(count + 1);
  let at = 0;
  forEachRun(model, (first, end) => {
    const shift = starts[at] - stored[rowOf(first)];
    for (let row = rowOf(first), last = rowOf(end); row < last; row++) starts[++at] = stored[row + 1] + shift;
  });
  return starts;
}

function unfoldParts(model: FoldedModel, stored: Rows, columnCount: number, moves: boolean): SparseMatrix {
  const { partStarts } = model;
  const starts = unfoldStarts(model, stored.starts, (fault) => partStarts[fault]);
  const entries = new Int32Array(starts[starts.length - 1]);
  let count = 0;
  forEachRun(model, (first, end, offset) => {
    const shift = moves ? offset : 0;
    const last = stored.starts[partStarts[end]];
    for (let at = stored.starts[partStarts[first]]; at < last; at++) entries[count++] = stored.entries[at] + shift;
  });
  return new SparseMatrix(columnCount, starts, entries);
}

/** The faults with every repeat expanded. */
export function unfold(model: FoldedModel): DecomposedModel {
  return {
    probabilities: unfoldProbabilities(model),
    partStarts: unfoldStarts(model, model.partStarts, (fault) => fault),
    partDetectors: unfoldParts(model, model.partDetectors, model.detectorCount, true),
    partObservables: unfoldParts(model, model.partObservables, model.observableCount, false),
  };
}
