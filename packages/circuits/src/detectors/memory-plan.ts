import {
  type Code,
  NotApplicableError,
  PauliList,
  type Point,
  SparseMatrix,
  SparseMatrixBuilder,
} from "@gaugekit/core";
import type { Basis } from "../circuit/circuit.js";
import { centreOf, centreOfQubits } from "../circuit/coordinates.js";
import { range } from "../circuit/round-noise.js";
import type { CheckedSchedule } from "../schedule/check-schedule.js";
import { findMixedGenerator } from "../schedule/default-schedule.js";
import { supportOf } from "../schedule/generator-graph.js";
import type { Layers } from "../schedule/verify.js";
import type { DerivedSchedule } from "./derived-schedule.js";
import { bareFlow, type LogicalFlow } from "./dynamical-logicals.js";
import { eliminate, shifted, sum, type Vector } from "./sparse-vectors.js";

/** The noiseless parts of an experiment that keeps every logical: perfect rounds, and a measurement at each end. */
export interface PerfectEnds {
  /** The perfect rounds before the noisy ones, and after them. */
  readonly before: number;
  readonly after: number;
  /** How many of the first come before the opening measurement, since dynamical logicals exist only after them. */
  readonly settling: number;
  /** Each end measures these stabilizers, and then these logicals. */
  readonly unread: PauliList;
  readonly logicals: PauliList;
  /** Logical j at the close continues the product of the logicals `sources[j]` at the opening. */
  readonly sources: readonly Vector[];
}

/**
 * The detectors and observables of a memory experiment, as sets of outcomes. Outcomes count through the layers of each
 * round, perfect ones included. After them come those of the opening and the close, or the readout of each qubit.
 */
export interface MemoryPlan {
  readonly layers: Layers;
  /** The noisy rounds. */
  readonly rounds: number;
  /** An experiment has either a basis or perfect ends. */
  readonly basis?: Basis;
  readonly ends?: PerfectEnds;
  readonly detectors: SparseMatrix;
  readonly observables: SparseMatrix;
  /** x, y, and the noisy round in which the detector ends, from 0. */
  coordinatesOf(detector: number): number[];
  /** Between perfect ends: the number of a period's detector that ends in this round, if noise can flip it. */
  recurringNumber?(detector: number, round: number): number | undefined;
}

/** A detector that recurs in every round, with outcomes that count from the start of the round in which it ends. */
interface Recurring {
  readonly outcomes: Vector;
  centre(): Point;
}

/** Lists detectors with their places. */
class DetectorList {
  private readonly rows: SparseMatrixBuilder;
  private readonly centres: (() => Point)[] = [];
  private readonly times: number[] = [];

  constructor(outcomes: number) {
    this.rows = new SparseMatrixBuilder(outcomes);
  }

  add(outcomes: Vector, centre: () => Point, round: number): number {
    this.centres.push(centre);
    this.times.push(round);
    return this.rows.addRow(outcomes);
  }

  build(): Pick<MemoryPlan, "detectors" | "coordinatesOf"> {
    const { centres, times } = this;
    return { detectors: this.rows.build(), coordinatesOf: (at: number): number[] => [...centres[at](), times[at]] };
  }
}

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

function planWithReferences(
  code: Code,
  layers: Layers,
  rounds: number,
  {
    recurring,
    unread,
    flow,
    settling,
  }: { recurring: Recurring[]; unread: Vector; flow: LogicalFlow; settling: number },
): MemoryPlan {
  const { stabilizers } = code.gauge;
  const period = layers.flat().length;
  const roundsBack = ({ outcomes }: Recurring): number => (outcomes.length > 0 ? -Math.floor(outcomes[0] / period) : 1);
  const after = recurring.reduce((most, detector) => Math.max(most, roundsBack(detector)), 1);
  const before = Math.max(after, settling);
  const total = before + rounds + after;
  const [opening, perEnd] = [total * period, unread.length + flow.logicals.length];
  const closing = opening + perEnd;

  const list = new DetectorList(closing + perEnd);
  const numbers = range(rounds + after).map((round) =>
    recurring.map((detector) => {
      if (round - roundsBack(detector) >= rounds) return undefined;
      return list.add(shifted(detector.outcomes, (before + round) * period), detector.centre, round);
    }),
  );
  for (const [at, stabilizer] of unread.entries()) {
    list.add([opening + at, closing + at], () => centreOf(code, stabilizers, stabilizer), rounds);
  }
  const followed = followLogicals(flow, period, settling, total);
  const observables = followed.map(([outcomes, sources], logical) => [
    ...outcomes,
    ...shifted(sources, opening + unread.length),
    closing + unread.length + logical,
  ]);
  const ends: PerfectEnds = {
    before,
    after,
    settling,
    unread: new PauliList(stabilizers.matrix.selectRows(unread)),
    logicals: flow.logicals,
    sources: followed.map(([, sources]) => sources),
  };
  return {
    layers,
    rounds,
    ends,
    ...list.build(),
    recurringNumber: (detector: number, round: number): number | undefined => numbers[round]?.[detector],
    observables: SparseMatrix.fromRows(closing + perEnd, observables),
  };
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

/** The centre of the qubits behind some outcomes, of which those from `readout` on read single qubits. */
function centreFinder(code: Code, layers: Layers): (outcomes: Vector, readout?: number) => () => Point {
  const generatorOf = layers.flat();
  return (outcomes: Vector, readout: number = Infinity): (() => Point) => {
    const qubitsOf = (outcome: number): number[] =>
      outcome >= readout
        ? [outcome - readout]
        : supportOf(code.gauge.generators, generatorOf.at(outcome % generatorOf.length) as number);
    let centre: Point | undefined;
    return (): Point => {
      centre ??= centreOfQubits(code, [...new Set(outcomes.flatMap(qubitsOf))]);
      return centre;
    };
  };
}

function recurringOf(code: Code, { layers, periodic }: DerivedSchedule): Recurring[] {
  const centreOfOutcomes = centreFinder(code, layers);
  return periodic.detectors.map((outcomes) => ({ outcomes, centre: centreOfOutcomes(outcomes) }));
}

/** The derived detectors that noise can flip, in the order in which they end. */
export function planDerived(code: Code, derived: DerivedSchedule, rounds: number, dynamical: boolean): MemoryPlan {
  const kept = dynamical
    ? { unread: [], flow: derived.dynamicalLogicals(), settling: derived.periodic.settlingPeriods }
    : { unread: derived.unread(), flow: bareFlow(code.gauge.logicals), settling: 0 };
  return planWithReferences(code, derived.layers, rounds, { recurring: recurringOf(code, derived), ...kept });
}

/** The qubits on which an operator has the basis in it. In a CSS code, that part is in every group that the whole is in. */
function partIn(basis: Basis, operators: PauliList, index: number): number[] {
  return operators.termsAt(index).flatMap(([qubit, letter]) => (letter === basis || letter === "Y" ? [qubit] : []));
}

/** k independent logicals that a readout in the basis reveals. */
function logicalsIn(basis: Basis, { gauge: { logicals, stabilizers }, n }: Code): number[][] {
  const parts = range(logicals.length).map((logical) => partIn(basis, logicals, logical));
  const present = parts.filter((qubits) => qubits.length > 0);
  if (2 * present.length === logicals.length) return present;
  const trivial = range(stabilizers.length).map((stabilizer) => partIn(basis, stabilizers, stabilizer));
  const rests = eliminate([...trivial, ...present], n, "earliest");
  return present.filter((_, at) => rests[trivial.length + at] === undefined);
}

export function requireCss(code: Code, basis: Basis): void {
  const mixed = findMixedGenerator(code.gauge.generators);
  if (mixed === undefined) return;
  throw new NotApplicableError(
    `A memory in the ${basis} basis needs a CSS code, but generator ${mixed} of this ${code.spec.family} code is neither all X nor all Z. Leave out the basis, to keep every logical.`,
  );
}

/** From a reset of each qubit in one basis to its readout. */
export function planInBasis(code: Code, derived: DerivedSchedule, rounds: number, basis: Basis): MemoryPlan {
  const { layers } = derived;
  const period = layers.flat().length;
  const readout = rounds * period;
  const centreOfOutcomes = centreFinder(code, layers);
  const { head, tail } = derived.endDetectors(basis, rounds);
  // A reset's outcome is known, so it is left out.
  const opening = head.map((detector) => detector.filter((outcome) => outcome >= 0));
  const recurring = recurringOf(code, derived);

  const list = new DetectorList(readout + code.n);
  for (let round = 0; round < rounds; round++) {
    const ending = [
      ...recurring
        .map(({ outcomes, centre }) => ({ outcomes: shifted(outcomes, round * period), centre }))
        .filter(({ outcomes }) => outcomes[0] >= 0),
      ...opening
        .filter((outcomes) => Math.floor(outcomes[outcomes.length - 1] / period) === round)
        .map((outcomes) => ({ outcomes, centre: centreOfOutcomes(outcomes) })),
    ];
    ending.sort((a, b) => a.outcomes[a.outcomes.length - 1] - b.outcomes[b.outcomes.length - 1]);
    for (const { outcomes, centre } of ending) list.add(outcomes, centre, round);
  }
  const unread = derived.unread(rounds).map((stabilizer) => partIn(basis, code.gauge.stabilizers, stabilizer));
  for (const detector of [...tail, ...unread.filter((qubits) => qubits.length > 0)]) {
    const outcomes = shifted(detector, readout);
    list.add(outcomes, centreOfOutcomes(outcomes, readout), rounds);
  }
  const observables = logicalsIn(basis, code).map((qubits) => shifted(qubits, readout));
  return { layers, rounds, basis, ...list.build(), observables: SparseMatrix.fromRows(readout + code.n, observables) };
}

/** What an outcome of a plan measures: a generator in a round, counted from the first noisy one, or something at an end. */
export type OutcomePlace =
  | { readonly kind: "gauge"; readonly round: number; readonly layer: number; readonly generator: number }
  | { readonly kind: "readout"; readonly qubit: number }
  | { readonly kind: "opening" | "close"; readonly operators: PauliList; readonly index: number };

export function outcomeLocator({ layers, rounds, ends }: MemoryPlan): (outcome: number) => OutcomePlace {
  const places = layers.flatMap((members, layer) => members.map((generator) => ({ layer, generator })));
  const before = ends?.before ?? 0;
  const firstEnd = (before + rounds + (ends?.after ?? 0)) * places.length;
  const operators = ends?.unread.concat(ends.logicals);
  return (outcome: number): OutcomePlace => {
    if (outcome < firstEnd) {
      return { kind: "gauge", round: Math.floor(outcome / places.length) - before, ...places[outcome % places.length] };
    }
    const index = outcome - firstEnd;
    if (!operators) return { kind: "readout", qubit: index };
    return { kind: index < operators.length ? "opening" : "close", operators, index: index % operators.length };
  };
}
