/**
 * Plans an experiment that keeps every logical. X and Z of one logical qubit cannot both be measured, so
 * each is paired with the same Pauli on a reference qubit; those products commute, and are measured at
 * both ends. Perfect rounds come before and after the noisy ones, as many as the longest detector spans,
 * so that every detector which noise can flip is whole. Outcomes are numbered through all the rounds,
 * and the measurements at the two ends come after them.
 */
import { type Code, PauliList, type Point, SparseMatrix } from "@gaugekit/core";
import { centreOf } from "../circuit/coordinates.js";
import { range } from "../circuit/round-noise.js";
import type { CheckedSchedule } from "../schedule/check-schedule.js";
import type { Layers } from "../schedule/verify.js";
import type { DerivedSchedule } from "./derived-schedule.js";
import { bareFlow, type LogicalFlow } from "./dynamical-logicals.js";
import {
  centreFinder,
  DetectorList,
  type MemoryPlan,
  type PerfectEnds,
  type Recurring,
  recurringOf,
} from "./memory-plan.js";
import { shifted, sum, type Vector } from "./sparse-vectors.js";

/** The outcomes that carry each logical from round `first` to the start of round `end`, and the logicals that it began as. */
function followLogicals(flow: LogicalFlow, period: number, first: number, end: number): [number[], Vector][] {
  return flow.sources.map((_, logical) => {
    const outcomes: number[] = [];
    let sources: Vector = [logical];
    for (let round = end - 1; round >= first; round--) {
      for (const source of sources)
        for (const outcome of flow.outcomes[source]) outcomes.push(outcome + round * period);
      sources = sources.reduce((product: Vector, source) => sum(product, flow.sources[source]), []);
    }
    return [outcomes, sources];
  });
}

/** For each outcome of a period, the same one in the first of a run of equal layers. */
function firstOfRepeats(layers: Layers): number[] {
  let [count, first] = [0, 0];
  return layers.flatMap((layer, at) => {
    if (String(layer) !== String(layers[at - 1])) first = count;
    count += layer.length;
    return range(layer.length, first);
  });
}

/** What an experiment between perfect ends compares and keeps. */
interface Comparisons {
  readonly recurring: readonly Recurring[];
  /**
   * Derived detectors have these to start with, whose outcomes count from the first perfect round. They are also listed
   * where no noise can flip them, so that the list is complete.
   */
  readonly initial?: readonly Recurring[];
  readonly unread: Vector;
  readonly flow: LogicalFlow;
  readonly settling: number;
}

function planWithReferences(code: Code, layers: Layers, rounds: number, comparisons: Comparisons): MemoryPlan {
  const { recurring, initial, unread, flow, settling } = comparisons;
  const { stabilizers } = code.gauge;
  const period = layers.flat().length;
  const roundsBack = ({ outcomes }: Recurring): number => (outcomes.length > 0 ? -Math.floor(outcomes[0] / period) : 1);
  const after = recurring.reduce((most, detector) => Math.max(most, roundsBack(detector)), 1);
  const roundsOf = ({ outcomes }: Recurring): number => Math.floor(outcomes[outcomes.length - 1] / period) + 1;
  const before = (initial ?? []).reduce(
    (most, detector) => Math.max(most, roundsOf(detector)),
    Math.max(after, settling),
  );
  const total = before + rounds + after;
  const [opening, perEnd] = [total * period, unread.length + flow.logicals.length];
  const closing = opening + perEnd;

  const followed = followLogicals(flow, period, settling, total);
  const observables = SparseMatrix.fromRows(
    closing + perEnd,
    followed.map(([outcomes, sources], logical) => [
      ...outcomes,
      ...shifted(sources, opening + unread.length),
      closing + unread.length + logical,
    ]),
  );
  const sameAs = initial ? firstOfRepeats(layers) : range(period);
  const isNoisy = (detector: Recurring, round: number): boolean => round >= 0 && round - roundsBack(detector) < rounds;
  const isVoid = ([first, second, third]: Vector): boolean =>
    third === undefined && second !== undefined && first >= 0 && sameAs[first] === sameAs[second];

  const list = new DetectorList(closing + perEnd);
  for (const detector of initial ?? []) list.add(detector.outcomes, detector.centre, roundsOf(detector) - 1 - before);
  const numbers = range(total, -before).map((round) =>
    recurring.map((detector) => {
      const outcomes = shifted(detector.outcomes, (before + round) * period);
      const isListed = isNoisy(detector, round) || (initial && outcomes[0] >= 0 && !isVoid(detector.outcomes));
      return isListed ? list.add(outcomes, detector.centre, round) : undefined;
    }),
  );
  for (const [at, stabilizer] of unread.entries()) {
    list.add([opening + at, closing + at], () => centreOf(code, stabilizers, stabilizer), rounds);
  }
  const ends: PerfectEnds = {
    before,
    after,
    settling,
    sameAs,
    unread: new PauliList(stabilizers.matrix.selectRows(unread)),
    logicals: flow.logicals,
    sources: followed.map(([, sources]) => sources),
  };
  const recurringNumber = (detector: number, round: number): number | undefined => numbers[before + round]?.[detector];
  return { layers, rounds, ends, ...list.build(), recurringNumber, observables };
}

/** With R readouts, detector t·R + i compares readout i in rounds t and t + 1. Each unread stabilizer adds one. */
export function planFromReadouts(
  code: Code,
  { layers, readouts, unread }: CheckedSchedule,
  rounds: number,
): MemoryPlan {
  let period = 0;
  const numbers = layers.map((layer) => new Map(layer.map((generator) => [generator, period++])));
  const recurring = readouts.map(({ stabilizer, outcomes }): Recurring => {
    const own = outcomes.map(([layer, generator]) => numbers[layer].get(generator) as number);
    return {
      outcomes: [...shifted(own, -period), ...own],
      centre: (): Point => centreOf(code, code.gauge.stabilizers, stabilizer),
    };
  });
  const flow = bareFlow(code.gauge.logicals);
  return planWithReferences(code, layers, rounds, { recurring, unread, flow, settling: 0 });
}

/** The derived detectors, in the order in which they end. */
export function planDerived(code: Code, derived: DerivedSchedule, rounds: number, dynamical: boolean): MemoryPlan {
  const kept = dynamical
    ? { unread: [], flow: derived.dynamicalLogicals(), settling: derived.periodic.settlingPeriods }
    : { unread: derived.unread(), flow: bareFlow(code.gauge.logicals), settling: 0 };
  const centreOfOutcomes = centreFinder(code, derived.layers);
  const initial = derived.periodic.initial.map((outcomes) => ({ outcomes, centre: centreOfOutcomes(outcomes) }));
  const recurring = recurringOf(code, derived);
  return planWithReferences(code, derived.layers, rounds, { recurring, initial, ...kept });
}
