/*
 * A local basis of the detectors of a schedule that repeats for ever, from its layers alone.
 *
 * 1. Follow the instantaneous stabilizer group until a period no longer enlarges it. That tells, by rank, which
 *    outcomes of a period are determined by earlier ones.
 * 2. For each of those, grow a ball of earlier outcomes until it holds a detector.
 * 3. Lighten: add to a detector a neighbour, shifted by whole periods, while that lowers its cost.
 *
 * Only one period is solved. Gauge fixing (Higgott and Breuckmann, arXiv:2010.09626) is what this finds where a
 * layer repeats.
 */
import { LimitError } from "@gaugekit/core";
import type { GeneratorGraph } from "../schedule/generator-graph.js";
import type { Layers } from "../schedule/verify.js";
import { LayerSequence } from "./layer-sequence.js";
import { shifted, sum, type Vector } from "./sparse-vectors.js";
import { StabilizerTracker } from "./stabilizer-tracker.js";

/** The most periods that a schedule may take to learn all that it can. */
export const MAX_SETTLING_PERIODS = 32;

export interface PeriodicDetectors {
  /** Those that end in one period. Its outcomes count from 0 through its layers, and earlier ones are negative. */
  readonly detectors: readonly Vector[];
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

export function derivePeriod({ generators, clashes }: GeneratorGraph, layers: Layers): PeriodicDetectors {
  const group = new StabilizerTracker(generators);
  let determined = measurePeriod(group, layers);
  let settlingPeriods = 0;
  // The group only grows from one period to the next, so an equal rank means an equal group.
  for (let rank = 0; rank < group.elements.length; determined = measurePeriod(group, layers)) {
    rank = group.elements.length;
    if (++settlingPeriods > MAX_SETTLING_PERIODS) {
      throw new LimitError(
        `This schedule still learns new stabilizers after ${MAX_SETTLING_PERIODS} periods, which is the limit. Measure the factors of each stabilizer closer together.`,
      );
    }
  }

  const depth = Math.max(2, settlingPeriods);
  const sequence = new LayerSequence(generators, clashes, repeatLayers(layers, depth + 1));
  const first = depth * determined.length;
  const sought = determined.flatMap((is, outcome) => (is ? [sequence.findDetector(first + outcome)] : []));
  const detectors = sought.filter((detector) => detector !== undefined);
  const holders = new Holders(determined.length, detectors);
  lightenAll(sequence, determined.length, detectors, holders);

  const heldElsewhere = (own: number, outcome: number): number =>
    [...holders.of(outcome)]
      .flatMap((other) => (other === own ? [] : detectors[other]))
      .filter((theirs) => (theirs - outcome) % determined.length === 0).length;
  // As a third detector on each of its outcomes, it would turn every edge of a matching graph into a hyperedge.
  const spoilsMatching = (detector: Vector, own: number): boolean =>
    detector.length > 2 && sequence.coversCode(detector) && detector.every((one) => heldElsewhere(own, one) >= 2);
  return {
    detectors: detectors.filter((one, at) => !spoilsMatching(one, at)).map((one) => shifted(one, -first)),
    settlingPeriods,
    group,
    missed: sought.length - detectors.length,
  };
}
