import { Bits, InputError, isGaugekitError, NoSolutionError } from "@gaugekit/core";
import { plural, type ShotRecord } from "./shots/layout.js";
import type { PlacedShot } from "./shots/read.js";

/** What predicts observables from detection events, such as a matcher of `@gaugekit/matching`. */
export interface Predictor {
  readonly observableCount: number;
  /** Overwrites `observables`, or throws a `NoSolutionError`. */
  predict(detectors: Bits, observables: Bits): void;
}

export function unsolvableShot(place: string, cause: unknown): NoSolutionError {
  return new NoSolutionError(
    `${place}: no solution, as no errors of the model give these detection events. Check that the model and the format are those of the shots.`,
    { cause },
  );
}

function predictShot(predictor: Predictor, shot: PlacedShot, observables: Bits): void {
  try {
    predictor.predict(shot.detectors, observables);
  } catch (error) {
    throw isGaugekitError(error, "no-solution") ? unsolvableShot(shot.place(), error) : error;
  }
}

/**
 * Each shot with its predicted observables, ready for `writeShots`. The same record is overwritten for each shot.
 *
 * @example
 * const shots = readShots(createReadStream("events.b8"), "b8", { detectors: 120 });
 * const predictions = predictShots(createMatcher(parseDem(text)), shots);
 */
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

/** The observables of shot number `count` from a file of their own, whose shot is `actual` unless it has ended. */
export function observablesBeside(
  shot: Omit<PlacedShot, "detectors">,
  actual: PlacedShot | undefined,
  count: number,
): Bits {
  if (!actual) {
    throw new InputError(
      `${shot.place()}: the actual observables ran out after ${plural(count, "shot")}. Both files need the same shots.`,
    );
  }
  if (shot.observables.length > 0 && !shot.observables.equals(actual.observables)) {
    throw new InputError(`${shot.place()}: its appended observables differ from those of ${actual.place()}.`);
  }
  return actual.observables;
}

export function tooManyObservables(extra: PlacedShot, count: number): InputError {
  return new InputError(
    `${extra.place()}: the detection events ran out after ${plural(count, "shot")}. Both files need the same shots.`,
  );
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
      const beside = truths && (await truths.next());
      const truth = beside
        ? observablesBeside(shot, beside.done ? undefined : beside.value, counts.shots)
        : shot.observables;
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
    if (extra && !extra.done) throw tooManyObservables(extra.value, counts.shots);
    return counts;
  } finally {
    await truths?.return?.();
  }
}
