import type { CheckedSchedule } from "@gaugekit/circuits";
import { findMixedGenerator } from "@gaugekit/circuits/internal/schedule/default-schedule";
import { type Code, InputError } from "@gaugekit/core";
import type { Drawing } from "@gaugekit/draw";
import {
  chooseDetector,
  detectorSteps,
  detectorsOfPeriod,
  layerSteps,
  type TimedDetector,
} from "@gaugekit/draw/internal/code/schedule";
import type { Settings } from "../state/settings.js";
import { readNumber } from "./builder.js";
import type { View } from "./messages.js";

const WORDS = ["ZX", "ZZXX", "Z3X3"];

/** The code's named schedules, and some words if it is CSS. */
export function scheduleNames({ schedules = {}, gauge }: Code): string[] {
  return [...Object.keys(schedules), ...(findMixedGenerator(gauge.generators) === undefined ? WORDS : [])];
}

/** Pictures of one schedule: a layer on the left, and a detector in that layer on the right. */
export class ScheduleViewer {
  private readonly code: Code;
  private readonly drawing: Drawing;
  private readonly schedule: CheckedSchedule;
  private readonly detectors: readonly TimedDetector[];
  private readonly detectorsOn: number[][];
  /** The most central of the detectors with the most outcomes, if there are any. */
  private readonly opening?: number;

  constructor(code: Code, drawing: Drawing, schedule: CheckedSchedule) {
    this.code = code;
    this.drawing = drawing;
    this.schedule = schedule;
    this.detectors = detectorsOfPeriod(code, schedule);
    const { qubits, width, height } = drawing;
    this.detectorsOn = qubits.map(() => []);
    let [mostOutcomes, leastReach] = [0, Infinity];
    for (const [index, detector] of this.detectors.entries()) {
      const terms = detector.flatMap(({ generator }) => code.gauge.generators.termsAt(generator));
      let reach = 0;
      for (const qubit of new Map(terms).keys()) {
        this.detectorsOn[qubit].push(index);
        reach = Math.max(reach, Math.hypot(qubits[qubit][0] - width / 2, qubits[qubit][1] - height / 2));
      }
      if (detector.length > mostOutcomes || (detector.length === mostOutcomes && reach < leastReach)) {
        [this.opening, mostOutcomes, leastReach] = [index, detector.length, reach];
      }
    }
  }

  detectorIndex({ detector }: Settings): number | undefined {
    return detector === "" ? this.opening : readNumber(detector, "The detector");
  }

  view(settings: Settings): Pick<View, "schedule" | "sides"> {
    const { code, schedule, detectors, detectorsOn } = this;
    const detector = this.detectorIndex(settings);
    const outcomes = detector === undefined ? [] : chooseDetector(detectors, detector);
    const [plain, followed] = [layerSteps, detectorSteps].map((stepsOf) => stepsOf(code, schedule, outcomes));
    if (plain.length === 0) throw new InputError("This schedule has no layer to draw.");
    const first = followed.findIndex(({ overlay }) => overlay.outcomes?.length);
    const time = settings.time === "" ? plain[Math.max(0, first)].time : readNumber(settings.time, "The time");
    const at = plain.findIndex((step) => step.time === time);
    if (at < 0) throw new InputError(`The time must be from ${plain[0].time} to ${plain.at(-1)?.time}, not ${time}.`);
    const steps = plain.map(({ time, layer, letters, heading }) => ({ time, layer, letters, heading }));
    const captions = [plain[at].caption.replace(/^It/, `Layer ${plain[at].layer}`), followed[at].caption];
    return {
      schedule: { steps, time, detector, detectorCount: detectors.length, detectorsOn },
      sides: [plain, followed].map((list, side) => ({
        ...this.drawing.render(list[at].overlay),
        caption: captions[side],
        graphCount: 0,
      })),
    };
  }
}
