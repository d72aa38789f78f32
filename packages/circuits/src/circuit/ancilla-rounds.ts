import { type Code, type GateTiming, NotApplicableError } from "@gaugekit/core";
import type { CheckedSchedule } from "../schedule/check-schedule.js";
import { cssLetterOf } from "../schedule/default-schedule.js";
import { layerByLayer } from "../schedule/gate-timing.js";
import { supportOf } from "../schedule/generator-graph.js";
import { type Tape, TICK } from "./circuit.js";
import type { RoundSettings } from "./direct-rounds.js";
import { checkVolume } from "./limits.js";
import type { NoisyPart, RoundRecord } from "./memory-circuit.js";

/** One ancilla, and what it does in the first round. */
interface Ancilla {
  readonly qubit: number;
  readonly generator: number;
  readonly basis: "X" | "Z";
  /** The step before its first gate. */
  readonly reset: number;
  /** The step after its last gate. */
  readonly measure: number;
  /** Its data qubit in each step that has a gate. */
  readonly partners: ReadonlyMap<number, number>;
}

const GATES = {
  X: { reset: "RX", measure: "MX", both: "MRX", error: "Z_ERROR" },
  Z: { reset: "R", measure: "M", both: "MR", error: "X_ERROR" },
} as const;

function planAncillas(code: Code, { layers }: CheckedSchedule, gates: GateTiming): Ancilla[] {
  const { generators } = code.gauge;
  let qubit = code.n;
  return layers.flatMap((members, layer) =>
    members.map((generator): Ancilla => {
      const basis = cssLetterOf(generators, generator) as "X" | "Z";
      const partners = new Map(supportOf(generators, generator).map((q) => [gates.stepOf([layer, generator], q), q]));
      const [reset, measure] = [Math.min(...partners.keys()) - 1, Math.max(...partners.keys()) + 1];
      return { qubit: qubit++, generator, basis, reset, measure, partners };
    }),
  );
}

/** What happens in one time step. */
interface TimeStep {
  readonly pairs: number[];
  readonly idle: number[];
  readonly reset: Ancilla[];
  readonly measure: Ancilla[];
  readonly both: Ancilla[];
}

function planStep(code: Code, ancillas: readonly Ancilla[], period: number, rounds: number, time: number): TimeStep {
  const step: TimeStep = { pairs: [], idle: [], reset: [], measure: [], both: [] };
  const busy = new Uint8Array(code.n);
  for (const ancilla of ancillas) {
    const round = Math.floor((time - ancilla.reset) / period);
    const local = time - round * period;
    const live = round >= 0 && round < rounds;
    const partner = ancilla.partners.get(local);
    if (local === ancilla.reset) {
      const lastRoundEnds = ancilla.measure === local + period && round > 0 && round <= rounds;
      if (lastRoundEnds) (live ? step.both : step.measure).push(ancilla);
      else if (live) step.reset.push(ancilla);
    } else if (live && partner !== undefined) {
      busy[partner] = 1;
      if (ancilla.basis === "X") step.pairs.push(ancilla.qubit, partner);
      else step.pairs.push(partner, ancilla.qubit);
    } else if (live && local === ancilla.measure) step.measure.push(ancilla);
    else if (live && local < ancilla.measure) step.idle.push(ancilla.qubit);
  }
  for (let qubit = 0; qubit < code.n; qubit++) if (!busy[qubit]) step.idle.push(qubit);
  return step;
}

type OnMeasurement = (ancilla: number, measurement: number) => void;

function writeStep(tape: Tape, step: TimeStep, { p, q }: RoundSettings, onMeasurement: OnMeasurement): void {
  tape.add({ gate: "CX", targets: step.pairs });
  tape.add({ gate: "DEPOLARIZE2", targets: step.pairs, probability: p });
  for (const basis of ["X", "Z"] as const) {
    const names = GATES[basis];
    const qubitsOf = (list: readonly Ancilla[]): number[] =>
      list.filter((ancilla) => ancilla.basis === basis).map(({ qubit }) => qubit);
    for (const kind of ["measure", "both"] as const) {
      const targets = qubitsOf(step[kind]);
      const first = tape.add({ gate: names[kind], targets, flip: q });
      for (const [at, qubit] of targets.entries()) onMeasurement(qubit, first + at);
    }
    tape.add({ gate: names.reset, targets: qubitsOf(step.reset) });
    tape.add({ gate: names.error, targets: qubitsOf([...step.both, ...step.reset]), probability: p });
  }
  tape.add({ gate: "DEPOLARIZE1", targets: step.idle, probability: p });
  tape.add(TICK);
}

/** Rounds that measure each generator through CNOTs with an ancilla of its own. */
export function ancillaRounds(code: Code, schedule: CheckedSchedule, settings: RoundSettings): NoisyPart {
  const { generators } = code.gauge;
  const { rounds } = settings;
  const mixed = schedule.layers.flat().find((generator) => !cssLetterOf(generators, generator));
  if (mixed !== undefined) {
    throw new NotApplicableError(
      `Circuit noise measures with CNOTs, so it needs gauge generators that are all X or all Z, as in subsystem-surface. Generator ${mixed} of this ${code.spec.family} code is not. Use measurement noise.`,
    );
  }
  const gates = schedule.gates ?? layerByLayer(generators, schedule.layers);
  const ancillas = planAncillas(code, schedule, gates);
  const start = ancillas.reduce((least, { reset }) => Math.min(least, reset), Infinity);
  const end = ancillas.reduce((most, { measure }) => Math.max(most, measure), 0) + (rounds - 1) * gates.period;
  checkVolume((code.n + ancillas.length) * (end - start + 1));

  function write(tape: Tape): RoundRecord[] {
    const records = Array.from({ length: rounds }, () => new Int32Array(ancillas.length));
    const roundOf = new Int32Array(ancillas.length);
    const record: OnMeasurement = (qubit, measurement): void => {
      records[roundOf[qubit - code.n]++][qubit - code.n] = measurement;
    };
    for (let time = start; time <= end; time++) {
      writeStep(tape, planStep(code, ancillas, gates.period, rounds, time), settings, record);
    }
    return records;
  }

  return { ancillas: ancillas.map(({ generator }) => generator), write };
}
