/* Memory experiments in one basis, which hardware can run. */
import { type Code, NotApplicableError, type PauliList, SparseMatrix } from "@gaugekit/core";
import type { Basis } from "../circuit/circuit.js";
import { range } from "../circuit/round-noise.js";
import { findMixedGenerator } from "../schedule/default-schedule.js";
import type { DerivedSchedule } from "./derived-schedule.js";
import { centreFinder, DetectorList, type MemoryPlan, recurringOf } from "./memory-plan.js";
import { eliminate, shifted } from "./sparse-vectors.js";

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
