import type { Pauli } from "../algebra/pauli.js";
import { type PauliLike, PauliList } from "../algebra/pauli-list.js";
import { InputError } from "../errors.js";
import { checkQubitLimit } from "../limits.js";
import { centralizerModulo, requireCommuting, splitSymplectic } from "./centralizer.js";
import { completeStabilizers } from "./find-stabilizers.js";
import { lightenAgainst } from "./lighten.js";

/** The group of harmless errors, which defines a subsystem code. */
export interface GaugeGroup {
  /** Physical qubits. */
  readonly n: number;
  /** Logical qubits. */
  readonly k: number;
  /** Gauge qubits. */
  readonly r: number;
  readonly generators: PauliList;
  /** In syndrome order. They generate the whole centre, and some may be redundant. */
  readonly stabilizers: PauliList;
  /** Bare logical operators: X₁, Z₁, X₂, Z₂, … */
  readonly logicals: PauliList;
  contains(pauli: Pauli): boolean;
}

/** The operators that define a gauge group. Only the generators are needed. */
export interface GaugeOperators {
  readonly n: number;
  readonly generators: PauliList | Iterable<PauliLike>;
  /** They keep their order. Any that the centre still lacks are found and put after them. */
  readonly stabilizers?: PauliList | Iterable<PauliLike>;
  /** All the bare logicals, paired as X₁, Z₁, X₂, Z₂, … They are found when left out. */
  readonly logicals?: PauliList | Iterable<PauliLike>;
}

function requirePaired(logicals: PauliList, k: number): void {
  if (logicals.length !== 2 * k) {
    throw new InputError(`The code has k = ${k} and so ${2 * k} logicals, but ${logicals.length} are given.`);
  }
  const clashes = logicals.commutatorsWith(logicals);
  for (let index = 0; index < logicals.length; index++) {
    if (clashes.rowWeight(index) !== 1 || clashes.row(index)[0] !== (index ^ 1)) {
      throw new InputError(`Logical ${index} must anticommute with logical ${index ^ 1} and with no other.`);
    }
  }
}

function requireInGaugeGroup(stabilizers: PauliList, centralizer: PauliList): void {
  const clashes = stabilizers.commutatorsWith(centralizer);
  for (let index = 0; index < stabilizers.length; index++) {
    if (clashes.rowWeight(index) > 0) {
      throw new InputError(`Stabilizer ${index} is not a product of gauge generators.`);
    }
  }
}

/** Checks the given operators, and computes the rest and n, k and r from them. */
export function createGaugeGroup(operators: GaugeOperators): GaugeGroup {
  const { n } = operators;
  if (!Number.isInteger(n) || n < 1) throw new InputError(`A code needs a whole number of qubits above 0, not ${n}.`);
  checkQubitLimit(n);
  const generators = PauliList.from(n, operators.generators, "Gauge generator");
  const given = PauliList.from(n, operators.stabilizers ?? [], "Stabilizer");
  requireCommuting(given, "Stabilizer", generators, "gauge generator");
  requireCommuting(given, "Stabilizer", given, "stabilizer");

  const known = given.length > 0 ? given : completeStabilizers(generators, given);
  const { rest, stabilizerRank } = centralizerModulo(generators, known);
  requireInGaugeGroup(given, PauliList.from(n, rest));
  const { paired, central } = splitSymplectic(rest);
  const stabilizers = central.length > 0 ? completeStabilizers(generators, known) : known;
  const k = paired.length / 2;
  const logicals = PauliList.from(n, operators.logicals ?? lightenAgainst(paired, stabilizers), "Logical");
  requireCommuting(logicals, "Logical", generators, "gauge generator");
  requirePaired(logicals, k);

  return {
    n,
    k,
    r: n - k - stabilizerRank - central.length,
    generators,
    stabilizers,
    logicals,
    // The group is the centralizer of its own centralizer, which these two lists generate.
    contains: (pauli: Pauli): boolean =>
      stabilizers.commutators(pauli).isZero() && logicals.commutators(pauli).isZero(),
  };
}
