import { Bits, InputError, isGaugekitError, NoSolutionError } from "@gaugekit/core";
import { plural, type ShotRecord } from "./shots/layout.js";
import type { PlacedShot } from "./shots/read.js";

/** What predicts observables from detection events, such as a matcher of `@gaugekit/matching`. */
export interface Predictor {
  readonly observableCount: number;
  /** Overwrites `observables`, or throws a `NoSolutionError`. */
  predict(detectors: Bits, observables: Bits): void;
}

function predictShot(predictor: Predictor, shot: PlacedShot, observables: Bits): void {
  try {
    predictor.predict(shot.detectors, observables);
  } catch (error) {
    if (!isGaugekitError(error, "no-solution")) throw error;
    throw new NoSolutionError(
      `${shot.place()}: no solution, as no errors of the model give these detection events. Check that the model and the format are those of the shots.`,
      { cause: error },
    );
  }
}

/** Each shot with its predicted observables, ready for `writeShots`. The same record is overwritten for each shot. */
export async function* predictShots(
  predictor: Predictor,
  shots: AsyncIterable<PlacedShot>,
): AsyncGenerator<ShotRecord, void> {
  const prediction = { detectors: new Bits(0), observables: new Bits(predictor.observableCount) };
  for await (const shot of shots) {
    prediction.detectors = shot.detectors;
    predictShot(predictor, shot, prediction.observables);
    yield prediction;
  }
}

function observablesBeside(shot: PlacedShot, actual: IteratorResult<PlacedShot>, count: number): Bits {
  if (actual.done) {
    throw new InputError(
      `${shot.place()}: the actual observables ran out after ${plural(count, "shot")}. Both files need the same shots.`,
    );
  }
  if (shot.observables.length > 0 && !shot.observables.equals(actual.value.observables)) {
    throw new InputError(`${shot.place()}: its appended observables differ from those of ${actual.value.place()}.`);
  }
  return actual.value.observables;
}

/** Counts the shots with any observable predicted wrongly. The truth is in `actual`, or else in the shots themselves. */
export async function countMistakes(
  predictor: Predictor,
  shots: AsyncIterable<PlacedShot>,
  actual?: AsyncIterable<PlacedShot>,
): Promise<{ mistakes: number; shots: number }> {
  const predicted = new Bits(predictor.observableCount);
  const counts = { mistakes: 0, shots: 0 };
  const truths = actual?.[Symbol.asyncIterator]();
  try {
    for await (const shot of shots) {
      const truth = truths ? observablesBeside(shot, await truths.next(), counts.shots) : shot.observables;
      if (truth.length !== predicted.length) {
        throw new InputError(
          `${shot.place()}: it comes with ${plural(truth.length, "observable")}, but the model has ${predicted.length}.`,
        );
      }
      predictShot(predictor, shot, predicted);
      counts.shots++;
      if (!predicted.equals(truth)) counts.mistakes++;
    }
    const extra = await truths?.next();
    if (extra && !extra.done) {
      throw new InputError(
        `${extra.value.place()}: the detection events ran out after ${plural(counts.shots, "shot")}. Both files need the same shots.`,
      );
    }
    return counts;
  } finally {
    await truths?.return?.();
  }
}
