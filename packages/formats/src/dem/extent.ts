import { LimitError } from "@gaugekit/core";
import { FORMAT_LIMITS } from "../limits.js";

const COUNTED = ["instructions", "targets", "detectors", "observables"] as const;
const { instructions, targets, detectors, observables } = FORMAT_LIMITS;

/** The size that a run of instructions has once expanded, found without expanding it. */
export class Extent {
  instructions = 0;
  targets = 0;
  detectors = 0;
  observables = 0;
  shift = 0;

  addDetector(detector: number): void {
    if (this.shift + detector >= this.detectors) this.detectors = this.shift + detector + 1;
  }

  addObservable(observable: number): void {
    if (observable >= this.observables) this.observables = observable + 1;
  }

  addRepeat(count: number, once: Extent): void {
    if (count === 0) return;
    // A pass through an empty body still takes a step.
    this.instructions += count * Math.max(1, once.instructions);
    this.targets += count * once.targets;
    this.addObservable(once.observables - 1);
    if (once.detectors > 0) this.addDetector((count - 1) * once.shift + once.detectors - 1);
    this.shift += count * once.shift;
  }

  /** Counts one more instruction, and throws a `LimitError` if it has passed a limit. */
  endInstruction(fileName: string, line: number, cause: string = "the model would have"): void {
    const fits = ++this.instructions <= instructions && this.targets <= targets;
    if (fits && this.detectors <= detectors && this.observables <= observables) return;
    const name = COUNTED.find((name) => this[name] > FORMAT_LIMITS[name]) ?? COUNTED[0];
    throw new LimitError(
      `${fileName}, line ${line}: ${cause} ${this[name]} ${name}, past the limit of ${FORMAT_LIMITS[name]} that keeps it within memory.`,
    );
  }
}
