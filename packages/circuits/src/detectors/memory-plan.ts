import { type Code, type PauliList, type Point, type SparseMatrix, SparseMatrixBuilder } from "@gaugekit/core";
import type { Basis } from "../circuit/circuit.js";
import { centreOfQubits } from "../circuit/coordinates.js";
import { supportOf } from "../schedule/generator-graph.js";
import type { Layers } from "../schedule/verify.js";
import type { DerivedSchedule } from "./derived-schedule.js";
import type { Vector } from "./sparse-vectors.js";

/** The noiseless parts of an experiment that keeps every logical: perfect rounds, and a measurement at each end. */
export interface PerfectEnds {
  /** The perfect rounds before the noisy ones, and after them. */
  readonly before: number;
  readonly after: number;
  /** How many of the first come before the opening measurement, since dynamical logicals exist only after them. */
  readonly settling: number;
  /** A perfect round does not measure a layer twice running. This gives the outcome that stands for each of a period. */
  readonly sameAs: readonly number[];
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
  /** Between perfect ends: the number of a period's detector that ends in this round, if it is listed. */
  recurringNumber?(detector: number, round: number): number | undefined;
}

/** A detector that recurs in every round, with outcomes that count from the start of the round in which it ends. */
export interface Recurring {
  readonly outcomes: Vector;
  centre(): Point;
}

/** Lists detectors with their places. */
export class DetectorList {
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

/** The centre of the qubits behind some outcomes, of which those from `readout` on read single qubits. */
export function centreFinder(code: Code, layers: Layers): (outcomes: Vector, readout?: number) => () => Point {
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

export function recurringOf(code: Code, { layers, periodic }: DerivedSchedule): Recurring[] {
  const centreOfOutcomes = centreFinder(code, layers);
  return periodic.detectors.map((outcomes) => ({ outcomes, centre: centreOfOutcomes(outcomes) }));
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
