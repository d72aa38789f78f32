import {
  createDecodingModel,
  type DecodingModel,
  type DecomposedModel,
  type FaultModel,
  InputError,
  SparseMatrix,
  SparseMatrixBuilder,
} from "@gaugekit/core";
import { FORMAT_LIMITS } from "../limits.js";
import { Extent } from "./extent.js";
import type { DemInstruction, DemPart, InstructionOf } from "./instructions.js";
import { topLevelInstructions, UNNAMED_MODEL } from "./parse-blocks.js";

type ErrorVisitor = (error: InstructionOf<"error">, offset: number) => void;

/** Runs one instruction, and returns the detector offset after it. */
function run(instruction: DemInstruction, offset: number, visit: ErrorVisitor): number {
  if (instruction.type === "shift_detectors") return offset + instruction.shift;
  if (instruction.type === "error") visit(instruction, offset);
  if (instruction.type !== "repeat") return offset;
  let shifted = offset;
  for (let pass = 0; pass < instruction.count; pass++) {
    for (const inner of instruction.body) shifted = run(inner, shifted, visit);
  }
  return shifted;
}

function visitErrors(text: string, fileName: string, visit: ErrorVisitor): Extent {
  const extent = new Extent(fileName);
  let offset = 0;
  for (const instruction of topLevelInstructions(text, fileName)) {
    extent.add(instruction);
    offset = run(instruction, offset, visit);
  }
  return extent;
}

/** Rows of detectors and observables, gathered before the number of either is known. */
class Effects {
  private readonly detectors = new SparseMatrixBuilder(FORMAT_LIMITS.detectors);
  private readonly observables = new SparseMatrixBuilder(FORMAT_LIMITS.observables);

  add(part: DemPart, offset: number): void {
    for (const detector of part.detectors) this.detectors.flip(offset + detector);
    for (const observable of part.observables) this.observables.flip(observable);
  }

  /** Returns the number of rows so far. */
  endRow(): number {
    this.detectors.endRow();
    return this.observables.endRow() + 1;
  }

  build(extent: Extent): { detectors: SparseMatrix; observables: SparseMatrix } {
    const narrow = ({ starts, entries }: SparseMatrix, columns: number): SparseMatrix =>
      new SparseMatrix(columns, starts, entries);
    return {
      detectors: narrow(this.detectors.build(), extent.detectors),
      observables: narrow(this.observables.build(), extent.observables),
    };
  }
}

function requireGraphlike({ detectors }: DemPart, line: number | undefined, fileName: string): void {
  if (detectors.length <= 2) return;
  const odd = new Set<number>();
  for (const detector of detectors) if (!odd.delete(detector)) odd.add(detector);
  if (odd.size <= 2) return;
  throw new InputError(
    `${fileName}, line ${line}: this error flips ${odd.size} detectors in one part, but matching takes at most two. Split it with ^, as "stim analyze_errors --decompose_errors" does.`,
  );
}

function parseSplits(text: string, fileName: string, graphlike: boolean): DecomposedModel {
  const probabilities: number[] = [];
  const partStarts = [0];
  const effects = new Effects();
  let partCount = 0;
  const extent = visitErrors(text, fileName, ({ probability, parts, line }, offset) => {
    for (const part of parts) {
      if (graphlike) requireGraphlike(part, line, fileName);
      effects.add(part, offset);
      partCount = effects.endRow();
    }
    probabilities.push(probability);
    partStarts.push(partCount);
  });
  const { detectors, observables } = effects.build(extent);
  return {
    probabilities: new Float64Array(probabilities),
    partStarts: new Int32Array(partStarts),
    partDetectors: detectors,
    partObservables: observables,
  };
}

/** Reads a detector error model as whole faults, which may flip any number of detectors. */
export function parseDemFaults(text: string, fileName: string = UNNAMED_MODEL): FaultModel {
  const probabilities: number[] = [];
  const effects = new Effects();
  const extent = visitErrors(text, fileName, ({ probability, parts }, offset) => {
    for (const part of parts) effects.add(part, offset);
    effects.endRow();
    probabilities.push(probability);
  });
  return { probabilities: new Float64Array(probabilities), ...effects.build(extent) };
}

/** Reads a detector error model for matching: repeats are expanded, and each part may flip at most two detectors. */
export function parseDem(text: string, fileName: string = UNNAMED_MODEL): DecomposedModel {
  return parseSplits(text, fileName, true);
}

function parseCoordinates(text: string, fileName: string): Map<number, number[]> {
  const places = new Map<number, number[]>();
  const origin: number[] = [];
  let offset = 0;
  function visit(instruction: DemInstruction): void {
    if (instruction.type === "shift_detectors") {
      offset += instruction.shift;
      for (const [axis, step] of instruction.coordinates.entries()) origin[axis] = (origin[axis] ?? 0) + step;
    } else if (instruction.type === "detector") {
      const place = instruction.coordinates.map((value, axis) => value + (origin[axis] ?? 0));
      for (const at of instruction.detectors) if (!places.has(offset + at)) places.set(offset + at, place);
    } else if (instruction.type === "repeat") {
      for (let pass = 0; pass < instruction.count; pass++) instruction.body.forEach(visit);
    }
  }
  for (const instruction of topLevelInstructions(text, fileName)) visit(instruction);
  return places;
}

/** Reads a detector error model for any decoder, with its `^` splits and its detectors' coordinates. */
export function parseDecodingModel(
  text: string,
  fileName: string = UNNAMED_MODEL,
): DecodingModel & { readonly observableCount: number } {
  let places: Map<number, number[]> | undefined;
  return createDecodingModel(parseSplits(text, fileName, false), {
    coordinatesOf(detector: number): readonly number[] {
      places ??= parseCoordinates(text, fileName);
      return places.get(detector) ?? [];
    },
  });
}
