import type { CheckedSchedule } from "@gaugekit/circuits";
import { deriveSchedule } from "@gaugekit/circuits/internal/detectors/derived-schedule";
import { type Code, InputError, Pauli } from "@gaugekit/core";
import type { Overlay } from "./code-renderer.js";
import { LETTERS } from "./pauli-style.js";
import { counted } from "./shot.js";

/** One measurement. Its time counts layers from the start of the period in which its detector ends. */
interface TimedOutcome {
  readonly time: number;
  readonly generator: number;
}

export type TimedDetector = readonly TimedOutcome[];

/** One layer of a schedule at one time, and how to draw it. */
export interface LayerStep {
  /** As in {@link TimedOutcome}: the periods before the last have negative times. */
  readonly time: number;
  readonly layer: number;
  /** The Pauli letters that the layer measures, such as `X` or `XZ`. */
  readonly letters: string;
  readonly heading: string;
  readonly caption: string;
  readonly overlay: Overlay;
}

/** The detectors that end in one period. Without derived ones, each compares two readings of a stabilizer. */
export function detectorsOfPeriod(code: Code, { layers, readouts, derive }: CheckedSchedule): TimedDetector[] {
  if (!derive) {
    return readouts.map(({ outcomes }) =>
      [-layers.length, 0].flatMap((start) =>
        outcomes.map(([layer, generator]) => ({ time: start + layer, generator })),
      ),
    );
  }
  const period = layers.flatMap((members, time) => members.map((generator) => ({ time, generator })));
  return deriveSchedule(code, layers).periodic.detectors.map((outcomes) =>
    outcomes.map((outcome) => {
      const periods = Math.floor(outcome / period.length);
      const { time, generator } = period[outcome - periods * period.length];
      return { time: time + periods * layers.length, generator };
    }),
  );
}

export function chooseDetector(detectors: readonly TimedDetector[], index: number): TimedDetector {
  if (detectors[index]) return detectors[index];
  const range = detectors.length > 0 ? ", counted from 0" : "";
  throw new InputError(
    `There is no detector ${index}: a period of this schedule has ${counted(detectors.length, "detector")}${range}.`,
  );
}

function layerStep({ gauge }: Code, { layers }: CheckedSchedule, time: number): LayerStep {
  const periodsBack = -Math.floor(time / layers.length);
  const layer = time + periodsBack * layers.length;
  const measured = layers[layer];
  const used = new Set(
    measured.flatMap((generator) => gauge.generators.termsAt(generator).map(([, letter]) => letter)),
  );
  const letters = LETTERS.filter((letter) => used.has(letter)).join("");
  return {
    time,
    layer,
    letters,
    heading: periodsBack > 0 ? `Layer ${layer}, ${counted(periodsBack, "period")} earlier` : `Layer ${layer}`,
    caption: `It measures ${counted(measured.length, letters.length === 1 ? `${letters} generator` : "generator")}.`,
    overlay: { measured },
  };
}

/** The layers of one period, after any earlier ones that `detector` reaches back to. */
export function layerSteps(code: Code, schedule: CheckedSchedule, detector: TimedDetector = []): LayerStep[] {
  const first = detector.reduce((least, { time }) => Math.min(least, time), 0);
  return Array.from({ length: schedule.layers.length - first }, (_, at) => layerStep(code, schedule, first + at));
}

/** The same steps, with the detector's outcomes in each, and the product of its generators up to there. */
export function detectorSteps(code: Code, schedule: CheckedSchedule, detector: TimedDetector): LayerStep[] {
  let product = new Pauli(code.n);
  return layerSteps(code, schedule, detector).map((step) => {
    const outcomes = detector.filter(({ time }) => time === step.time).map(({ generator }) => generator);
    for (const generator of outcomes) product = product.times(code.gauge.generators.at(generator));
    const isOpen = detector.some(({ time }) => time > step.time);
    let caption = `The detector takes ${counted(outcomes.length, "outcome")} here.`;
    if (!product.isIdentity()) caption += ` Its product so far acts on ${counted(product.weight(), "qubit")}.`;
    else if (outcomes.length > 0 && !isOpen) caption += " Its product is now the identity, so their parity is fixed.";
    const operator = product.isIdentity() ? undefined : { name: "the detector's product so far", pauli: product };
    return { ...step, caption, overlay: { ...step.overlay, outcomes, operator } };
  });
}
