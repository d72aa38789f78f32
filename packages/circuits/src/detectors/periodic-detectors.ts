/*
 * A local basis of the detectors of a schedule that repeats for ever, from its layers alone.
 *
 * 1. Follow the instantaneous stabilizer group until a period no longer enlarges it. That tells, by rank, which
 *    outcomes of a period are determined by earlier ones.
 * 2. For each of those, grow a ball of earlier outcomes until it holds a detector.
 *    Where the outcome was already determined in an earlier period than that detector could reach back from, a
 *    briefer one exists, and is taken.
 * 3. Lighten: add to a detector a neighbour, shifted by whole periods, while that lowers its cost.
 *
 * Only one period is solved. Gauge fixing (Higgott and Breuckmann, arXiv:2010.09626) is what this finds where a
 * layer repeats.
 */
import { LimitError } from "@gaugekit/core";
import type { GeneratorGraph } from "../schedule/generator-graph.js";
import type { Layers } from "../schedule/verify.js";
import { LayerSequence } from "./layer-sequence.js";
import { GrowingSpan, shifted, sum, type Vector } from "./sparse-vectors.js";
import { StabilizerTracker } from "./stabilizer-tracker.js";

/** The most periods that a schedule may take to learn all that it can. */
export const MAX_SETTLING_PERIODS = 32;

const [MIN_LOCAL_BALL, LOCAL_BALL_FACTOR] = [1000, 8];

export interface PeriodicDetectors {
  /** Those that end in one period. Its outcomes count from 0 through its layers, and earlier ones are negative. */
  readonly detectors: readonly Vector[];
  /**
   * The further detectors of the first periods, before those above have all begun. Their outcomes count from 0 at the
   * very first layer.
   */
  readonly initial: readonly Vector[];
  /** A ball of more outcomes than this is not local, to judge by the detectors above. */
  readonly localBall: number;
  /** After this many periods the instantaneous stabilizer group stays the same from one period to the next. */
  readonly settlingPeriods: number;
  /** That group, at the end of a period. */
  readonly group: StabilizerTracker;
  /** How many detectors of a period were too large to find. */
  readonly missed: number;
}

export function repeatLayers(layers: Layers, periods: number): Layers {
  return Array.from({ length: periods }, () => layers).flat();
}

/** Measures one period, and tells for each outcome whether the outcomes before it determine it. */
export function measurePeriod(group: StabilizerTracker, layers: Layers): boolean[] {
  return layers.flatMap((layer, at) => {
    const before = new Set(layers[at - 1]);
    return layer.every((operator) => before.has(operator)) ? layer.map(() => true) : group.measure(layer);
  });
}

/** Which detectors hold each outcome, with outcomes that lie whole periods apart taken as one. */
class Holders {
  private readonly lists: Set<number>[];

  constructor(period: number, detectors: readonly Vector[]) {
    this.lists = Array.from({ length: period }, () => new Set());
    for (const [at, detector] of detectors.entries()) this.replace(at, [], detector);
  }

  of(outcome: number): Set<number> {
    return this.lists[outcome % this.lists.length];
  }

  replace(at: number, old: Vector, detector: Vector): void {
    for (const outcome of old) this.of(outcome).delete(at);
    for (const outcome of detector) this.of(outcome).add(at);
  }
}

function lightenAll(sequence: LayerSequence, period: number, detectors: Vector[], holders: Holders): void {
  const lastLayerOf = (detector: Vector, shift: number): number =>
    sequence.layerOf[(detector.at(-1) as number) + shift];
  function* neighbourSums(own: number, detector: Vector): Generator<Vector> {
    const tried = new Set<number>();
    for (const outcome of detector) {
      for (const other of holders.of(outcome)) {
        if (other === own) continue;
        const neighbour = detectors[other];
        for (const theirs of neighbour) {
          const shift = outcome - theirs;
          if (shift % period !== 0 || shift > 0 || neighbour[0] + shift < 0) continue;
          // With one that ends later, the detectors that end by a given layer would no longer be a basis.
          if (lastLayerOf(neighbour, shift) > lastLayerOf(detector, 0)) continue;
          const key = other - (shift / period) * detectors.length;
          if (tried.size < tried.add(key).size) yield sum(detector, shifted(neighbour, shift));
        }
      }
    }
  }
  for (let changed = true; changed; ) {
    changed = false;
    detectors.forEach((detector, at) => {
      const lighter = sequence.lighten(detector, (current) => neighbourSums(at, current));
      if (lighter === detector) return;
      holders.replace(at, detector, lighter);
      detectors[at] = lighter;
      changed = true;
    });
  }
}

/** For each period from the first, which of its outcomes are determined. The last is like all that follow it. */
function settle(group: StabilizerTracker, layers: Layers): boolean[][] {
  const periods = [measurePeriod(group, layers)];
  // The group only grows from one period to the next, so an equal rank means an equal group.
  for (let rank = 0; rank < group.elements.length; periods.push(measurePeriod(group, layers))) {
    rank = group.elements.length;
    if (periods.length > MAX_SETTLING_PERIODS) {
      throw new LimitError(
        `This schedule still learns new stabilizers after ${MAX_SETTLING_PERIODS} periods, which is the limit. Measure the factors of each stabilizer closer together.`,
      );
    }
  }
  return periods;
}

export function mostOutcomes(detectors: readonly Vector[]): number {
  return detectors.reduce((most, { length }) => Math.max(most, length), 2);
}

/** Replaces detectors that end in period `depth` by briefer ones. One outcome compared with itself matches best as it is. */
function shortenInTime(
  sequence: LayerSequence,
  detectors: Vector[],
  periods: boolean[][],
  depth: number,
  localBall: number,
): void {
  const period = periods[0].length;
  detectors.forEach((detector, at) => {
    const last = detector[detector.length - 1];
    const offset = (depth - periods.findIndex((determined) => determined[last % period])) * period;
    if (detector.length <= 2 || detector[0] >= offset) return;
    const briefer = sequence.findDetector(last - offset, localBall);
    if (briefer && briefer.length <= detector.length) detectors[at] = shifted(briefer, offset);
  });
}

/** The recurring detectors as they are laid down from a start, and the determined outcomes that they leave unexplained. */
export class Coverage {
  readonly placed: Vector[] = [];
  readonly open: number[] = [];
  private readonly span = new GrowingSpan();

  /** Adds the period that begins at outcome `first`, of a run that begins at `start`. Tells whether it is explained in full. */
  addPeriod(periodic: readonly Vector[], determined: readonly boolean[], first: number, start: number): boolean {
    const fitting = periodic.filter((detector) => detector[0] + first >= start).map((one) => shifted(one, first));
    for (const detector of fitting) this.span.add(detector, this.placed.push(detector));
    const before = this.open.length;
    determined.forEach((is, outcome) => {
      if (is && !this.span.hasPivot(first + outcome)) this.open.push(first + outcome);
    });
    return fitting.length === periodic.length && this.open.length === before;
  }
}

function findInitial(
  sequence: LayerSequence,
  periodic: readonly Vector[],
  periods: boolean[][],
  localBall: number,
): Vector[] {
  const coverage = new Coverage();
  const period = periods[0].length;
  for (let at = 0; at * period < sequence.layerOf.length; at++) {
    if (coverage.addPeriod(periodic, periods[Math.min(at, periods.length - 1)], at * period, 0)) break;
  }
  const largest = mostOutcomes(periodic);
  const found = coverage.open.map((last) => sequence.findDetector(last, localBall)).filter((one) => one !== undefined);
  return found.filter((detector) => detector.length <= largest || !sequence.coversCode(detector));
}

export function derivePeriod({ generators, clashes }: GeneratorGraph, layers: Layers): PeriodicDetectors {
  const group = new StabilizerTracker(generators);
  const periods = settle(group, layers);
  const settlingPeriods = periods.length - 1;
  const determined = periods[settlingPeriods];
  const depth = Math.max(2, settlingPeriods);
  const sequence = new LayerSequence(generators, clashes, repeatLayers(layers, depth + 1));
  const first = depth * determined.length;
  const sought = determined.flatMap((is, outcome) => (is ? [sequence.findDetector(first + outcome)] : []));
  const detectors = sought.filter((detector) => detector !== undefined);
  const localBall = Math.max(MIN_LOCAL_BALL, LOCAL_BALL_FACTOR * sequence.largestBall);
  shortenInTime(sequence, detectors, periods, depth, localBall);
  const holders = new Holders(determined.length, detectors);
  lightenAll(sequence, determined.length, detectors, holders);

  const heldElsewhere = (own: number, outcome: number): number =>
    [...holders.of(outcome)]
      .flatMap((other) => (other === own ? [] : detectors[other]))
      .filter((theirs) => (theirs - outcome) % determined.length === 0).length;
  // As a third detector on each of its outcomes, it would turn every edge of a matching graph into a hyperedge.
  const spoilsMatching = (detector: Vector, own: number): boolean =>
    sequence.coversCode(detector) && detector.every((one) => heldElsewhere(own, one) >= 2);
  const kept = detectors.filter((one, at) => !spoilsMatching(one, at)).map((one) => shifted(one, -first));
  return {
    detectors: kept,
    initial: findInitial(sequence, kept, periods, localBall),
    localBall,
    settlingPeriods,
    group,
    missed: sought.length - detectors.length,
  };
}
