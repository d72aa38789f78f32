import { LimitError } from "@gaugekit/core";
import { FORMAT_LIMITS } from "../limits.js";
import type { DemInstruction } from "./instructions.js";

const COUNTED = ["instructions", "targets", "detectors", "observables"] as const;

/** The size that a run of instructions has once expanded, found without expanding it. */
export class Extent {
  instructions = 0;
  targets = 0;
  detectors = 0;
  observables = 0;
  private shift = 0;
  private readonly fileName: string;

  constructor(fileName: string) {
    this.fileName = fileName;
  }

  /** Counts one more instruction, and throws a `LimitError` if that passes a limit. */
  add(instruction: DemInstruction): void {
    this.instructions++;
    switch (instruction.type) {
      case "error":
        for (const { detectors, observables } of instruction.parts) {
          this.declare(detectors, observables);
          this.targets += detectors.length + observables.length;
        }
        break;
      case "detector":
        this.declare(instruction.detectors, []);
        break;
      case "logical_observable":
        this.declare([], instruction.observables);
        break;
      case "shift_detectors":
        this.shift += instruction.shift;
        break;
      case "repeat":
        if (instruction.count > 0) this.addRepeat(instruction.count, instruction.body);
    }
    for (const name of COUNTED) {
      if (this[name] <= FORMAT_LIMITS[name]) continue;
      const cause = instruction.type === "repeat" ? "this repeat would expand the model to" : "the model would have";
      throw new LimitError(
        `${this.fileName}, line ${instruction.line}: ${cause} ${this[name]} ${name}, past the limit of ${FORMAT_LIMITS[name]}.`,
      );
    }
  }

  private declare(detectors: readonly number[], observables: readonly number[]): void {
    for (const detector of detectors) this.detectors = Math.max(this.detectors, this.shift + detector + 1);
    for (const observable of observables) this.observables = Math.max(this.observables, observable + 1);
  }

  private addRepeat(count: number, body: readonly DemInstruction[]): void {
    const once = new Extent(this.fileName);
    for (const instruction of body) once.add(instruction);
    // A pass through an empty body still takes a step.
    this.instructions += count * Math.max(1, once.instructions);
    this.targets += count * once.targets;
    this.observables = Math.max(this.observables, once.observables);
    if (once.detectors > 0) {
      this.detectors = Math.max(this.detectors, this.shift + (count - 1) * once.shift + once.detectors);
    }
    this.shift += count * once.shift;
  }
}
