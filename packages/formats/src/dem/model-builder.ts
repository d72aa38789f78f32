import { InputError, SparseMatrixBuilder } from "@gaugekit/core";
import { NumberList } from "@gaugekit/core/internal/algebra/number-list";
import { type FoldedModel, STEP_SIZE, Step } from "@gaugekit/core/internal/faults/folded-model";
import { FORMAT_LIMITS } from "../limits.js";
import { Extent } from "./extent.js";
import type { DemInstruction, InstructionOf } from "./instructions.js";

/** An error's targets are a list of numbers: detector d is d, observable o is `FIRST_OBSERVABLE - o`, and this is `^`. */
export const SEPARATOR = -1;
export const FIRST_OBSERVABLE = -2;

/** What a `repeat` block interrupts. */
export interface OuterBlock {
  readonly count: number;
  readonly line: number;
  readonly extent: Extent;
  /** The position of the block's own step. */
  readonly step: number;
}

function targetsOf({ parts }: InstructionOf<"error">): number[] {
  const targets: number[] = [];
  for (const { detectors, observables } of parts) {
    if (targets.length > 0) targets.push(SEPARATOR);
    for (const detector of detectors) targets.push(detector);
    for (const observable of observables) targets.push(FIRST_OBSERVABLE - observable);
  }
  return targets;
}

/** Stores the instructions of a model in flat arrays as they are read, and keeps the model within the limits. */
export class ModelBuilder {
  private readonly fileName: string;
  private readonly graphlike: boolean;
  private readonly probabilities = new NumberList(Float64Array);
  private readonly partStarts = new NumberList(Int32Array, 0);
  private readonly detectors = new SparseMatrixBuilder(FORMAT_LIMITS.detectors);
  private readonly observables = new SparseMatrixBuilder(FORMAT_LIMITS.observables);
  private readonly steps = new NumberList(Float64Array);
  private readonly coordinateStarts = new NumberList(Int32Array, 0);
  private readonly coordinates = new NumberList(Float64Array);
  /** Of the innermost open block. */
  private extent = new Extent();
  /** The first stored fault that is in no step yet. */
  private runStart = 0;
  /** The number of open `repeat 0` blocks, whose instructions are not stored. */
  private skipped = 0;

  /** With `graphlike`, a part of more than two detectors is refused. */
  constructor(fileName: string, graphlike: boolean) {
    this.fileName = fileName;
    this.graphlike = graphlike;
  }

  addError(probability: number, targets: ArrayLike<number>, count: number, line: number): void {
    const { extent } = this;
    for (let at = 0; at < count; at++) {
      const target = targets[at];
      if (target === SEPARATOR) continue;
      extent.targets++;
      if (target >= 0) extent.addDetector(target);
      else extent.addObservable(FIRST_OBSERVABLE - target);
    }
    extent.endInstruction(this.fileName, line);
    if (this.skipped > 0) return;
    for (let at = 0; at < count; at++) {
      const target = targets[at];
      if (target >= 0) this.detectors.flip(target);
      else if (target === SEPARATOR) this.endPart(line);
      else this.observables.flip(FIRST_OBSERVABLE - target);
    }
    if (count > 0) this.endPart(line);
    this.probabilities.push(probability);
    this.partStarts.push(this.detectors.rowCount);
  }

  /** Takes any instruction but a `repeat`. */
  add(instruction: DemInstruction, line: number): void {
    const { extent } = this;
    if (instruction.type === "error") {
      const targets = targetsOf(instruction);
      this.addError(instruction.probability, targets, targets.length, line);
      return;
    }
    if (instruction.type === "logical_observable") {
      for (const observable of instruction.observables) extent.addObservable(observable);
    } else if (instruction.type === "shift_detectors") {
      extent.shift += instruction.shift;
      extent.targets += instruction.coordinates.length;
      this.addStep(Step.shift, instruction.shift, this.addCoordinates(instruction.coordinates));
    } else if (instruction.type === "detector") {
      const row = this.addCoordinates(instruction.coordinates);
      extent.targets += instruction.detectors.length * Math.max(1, instruction.coordinates.length);
      for (const detector of instruction.detectors) {
        extent.addDetector(detector);
        this.addStep(Step.detector, detector, row);
      }
    }
    extent.endInstruction(this.fileName, line);
  }

  openRepeat(count: number, line: number): OuterBlock {
    this.endRun();
    if (count === 0) this.skipped++;
    this.addStep(Step.repeat, count, 0);
    const outer = { count, line, extent: this.extent, step: this.steps.length - STEP_SIZE };
    this.extent = new Extent();
    return outer;
  }

  closeRepeat({ count, line, extent, step }: OuterBlock): void {
    extent.addRepeat(count, this.extent);
    extent.endInstruction(this.fileName, line, "this repeat would expand the model to");
    this.extent = extent;
    this.endRun();
    if (this.skipped === 0) this.steps.values[step + 2] = this.steps.length;
    if (count === 0) this.skipped--;
  }

  build(): FoldedModel {
    this.endRun();
    return {
      detectorCount: this.extent.detectors,
      observableCount: this.extent.observables,
      probabilities: this.probabilities.view(),
      partStarts: this.partStarts.view(),
      partDetectors: this.detectors.view(),
      partObservables: this.observables.view(),
      steps: this.steps.view(),
      coordinates: { starts: this.coordinateStarts.view(), values: this.coordinates.view() },
    };
  }

  private endPart(line: number): void {
    this.observables.endRow();
    const count = this.detectors.rowWeight(this.detectors.endRow());
    if (count <= 2 || !this.graphlike) return;
    throw new InputError(
      `${this.fileName}, line ${line}: this error flips ${count} detectors in one part, but matching takes at most two. Split it with ^, as "stim analyze_errors --decompose_errors" does, or choose a decoder that needs no splits.`,
    );
  }

  private addCoordinates(coordinates: readonly number[]): number {
    for (const value of coordinates) this.coordinates.push(value);
    this.coordinateStarts.push(this.coordinates.length);
    return this.coordinateStarts.length - 2;
  }

  private addStep(kind: number, first: number, second: number): void {
    if (this.skipped > 0) return;
    if (kind !== Step.faults) this.endRun();
    this.steps.push(kind);
    this.steps.push(first);
    this.steps.push(second);
  }

  private endRun(): void {
    const end = this.probabilities.length;
    if (end === this.runStart) return;
    this.addStep(Step.faults, this.runStart, end);
    this.runStart = end;
  }
}
