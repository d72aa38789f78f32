import type { Bits } from "./algebra/bits.js";
import type { Pauli } from "./algebra/pauli.js";
import type { Symmetry } from "./faults/fault-model.js";
import { createGaugeGroup, type GaugeGroup, type GaugeOperators } from "./gauge/gauge-group.js";
import type { Options } from "./input/schema.js";
import type { Lattice, Layout } from "./lattice.js";
import type { Schedule } from "./schedule.js";

/** All that defines a code, as plain data. A kit with the same plugins builds the same code from it. */
export interface CodeSpec {
  readonly family: string;
  readonly lattice?: string;
  readonly size?: number;
  readonly latticeOptions?: Options;
  /** Applied to the lattice in order. */
  readonly transforms?: readonly string[];
  /** The family's own options. */
  readonly options?: Options;
}

/** What a family may know about its code beyond the operators. */
export interface CodeExtras<Structure = unknown> {
  /** Matching graphs among the stabilizers. Decoders look for them when none are declared. */
  readonly symmetries?: readonly Symmetry[];
  /** How to read the stabilizers by measuring gauge generators. It is only called for noisy rounds. */
  readonly schedule?: () => Schedule;
  /** Schedules that noisy rounds can ask for by name. A kit adds those that its plugins register. */
  readonly schedules?: Readonly<Record<string, () => Schedule>>;
  /** For circuit noise: for each gauge generator, its qubits in the order in which its ancilla meets them. */
  readonly gateOrder?: readonly (readonly number[])[];
  /** Where the qubits lie. */
  readonly layout?: Layout;
  /** The qubits of each rank-3 edge of a hypergraph code. */
  readonly rank3Edges?: readonly (readonly number[])[];
  /** Whatever the family's own decoders need. */
  readonly structure?: Structure;
}

/** What a family builds. */
export interface CodeBlueprint<Structure = unknown> extends GaugeOperators, CodeExtras<Structure> {
  /** Says that `stabilizers` leaves some to be found. `plugin check` takes an unannounced gap for a mistake. */
  readonly partialStabilizers?: boolean;
}

/** A subsystem code. */
export interface Code<Structure = unknown> extends CodeExtras<Structure> {
  /** With every default filled in. */
  readonly spec: CodeSpec;
  readonly lattice?: Lattice;
  readonly gauge: GaugeGroup;
  readonly n: number;
  readonly k: number;
  readonly r: number;
  /** Which stabilizers `error` flips. Overwrites and returns `out`. */
  syndrome(error: Pauli, out?: Bits): Bits;
  /** Which logicals `error` flips. Overwrites and returns `out`. */
  observables(error: Pauli, out?: Bits): Bits;
}

/**
 * Makes a code from operators, with no family behind it unless `spec` names one.
 *
 * @example
 * const { n, k, r } = createCode({ n: 4, generators: ["XXII", "IIXX", "ZIZI", "IZIZ"] });
 */
export function createCode<Structure>(
  blueprint: CodeBlueprint<Structure>,
  spec: CodeSpec = { family: "unnamed" },
  lattice?: Lattice,
): Code<Structure> {
  const gauge = createGaugeGroup(blueprint);
  const { symmetries, schedule, schedules, gateOrder, layout, rank3Edges, structure } = blueprint;
  return {
    spec,
    lattice,
    gauge,
    n: gauge.n,
    k: gauge.k,
    r: gauge.r,
    symmetries,
    schedule,
    schedules,
    gateOrder,
    layout,
    rank3Edges,
    structure,
    syndrome: (error: Pauli, out?: Bits): Bits => gauge.stabilizers.commutators(error, out),
    observables: (error: Pauli, out?: Bits): Bits => gauge.logicals.commutators(error, out),
  };
}
