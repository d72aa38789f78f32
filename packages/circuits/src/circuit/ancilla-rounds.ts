import type { Code, GateTiming, PauliLetter } from "@gaugekit/core";
import type { CheckedSchedule } from "../schedule/check-schedule.js";
import { cssLetterOf } from "../schedule/default-schedule.js";
import { timeGates } from "../schedule/gate-timing.js";
import { BASES, type Basis, type CircuitBuilder, TICK } from "./circuit.js";
import { checkVolume } from "./limits.js";
import { gateNoise, type NoisyPart, type RoundSettings, range, writeReadout, writeReset } from "./round-noise.js";

/** How an ancilla gives one outcome of the first round. */
interface Extraction {
  readonly outcome: number;
  readonly generator: number;
  /** An all-Z generator has an ancilla in |0⟩, the target of its CNOTs. Any other has one in |+⟩, the control. */
  readonly basis: Basis;
  /** The step before its first gate. */
  readonly reset: number;
  /** The step after its last gate. */
  readonly measure: number;
  /** Its data qubit in each step that has a gate. */
  readonly partners: ReadonlyMap<number, readonly [qubit: number, letter: PauliLetter]>;
}

/** All that one ancilla does, in order. */
type Ancilla = (readonly [extraction: Extraction, round: number])[];

function planExtractions(code: Code, { layers }: CheckedSchedule, gates: GateTiming): Extraction[] {
  const { generators } = code.gauge;
  let outcome = 0;
  return layers.flatMap((members, layer) =>
    members.map((generator): Extraction => {
      const basis = cssLetterOf(generators, generator) ?? "X";
      const terms = generators.termsAt(generator);
      const partners = new Map(terms.map((term) => [gates.stepOf([layer, generator], term[0]), term]));
      const [reset, measure] = [Math.min(...partners.keys()) - 1, Math.max(...partners.keys()) + 1];
      return { outcome: outcome++, generator, basis, reset, measure, partners };
    }),
  );
}

/** Extractions with the same key share ancillas: each takes the first that is free. */
function assignAncillas(
  extractions: readonly Extraction[],
  key: "generator" | "outcome",
  period: number,
  rounds: number,
): Ancilla[] {
  const pools = new Map(extractions.map((extraction): [number, Ancilla[]] => [extraction[key], []]));
  for (let round = 0; round < rounds; round++) {
    for (const extraction of extractions) {
      const pool = pools.get(extraction[key]) as Ancilla[];
      const free = pool.find((ancilla) => {
        const [last, lastRound] = ancilla[ancilla.length - 1];
        return last.measure + lastRound * period <= extraction.reset + round * period;
      });
      if (free) free.push([extraction, round]);
      else pool.push([[extraction, round]]);
    }
  }
  return [...pools.values()].flat();
}

/** What the ancillas of one basis do in a step. `measure` and `both` list a qubit, a round and an outcome for each. */
type Collapses = Record<"reset" | "measure" | "both", number[]>;

/** What happens in one time step. */
interface TimeStep extends Record<Basis, Collapses> {
  readonly pairs: Record<PauliLetter, number[]>;
  readonly idle: number[];
}

function emptyStep(): TimeStep {
  const collapses = (): Collapses => ({ reset: [], measure: [], both: [] });
  return { pairs: { X: [], Y: [], Z: [] }, idle: [], X: collapses(), Z: collapses() };
}

function addAncilla(stepAt: (time: number) => TimeStep, qubit: number, ancilla: Ancilla, period: number): void {
  let isReset = false;
  for (const [at, [{ outcome, basis, reset, measure, partners }, round]] of ancilla.entries()) {
    const offset = round * period;
    if (!isReset) stepAt(reset + offset)[basis].reset.push(qubit);
    for (let time = reset + 1; time < measure; time++) {
      const { pairs, idle } = stepAt(time + offset);
      const partner = partners.get(time);
      if (!partner) idle.push(qubit);
      else if (basis === "X") pairs[partner[1]].push(qubit, partner[0]);
      else pairs.X.push(partner[0], qubit);
    }
    const next = ancilla[at + 1];
    isReset = next !== undefined && next[0].reset + next[1] * period === measure + offset;
    stepAt(measure + offset)[basis][isReset ? "both" : "measure"].push(qubit, round, outcome);
  }
}

function writeOperations(
  builder: CircuitBuilder,
  step: TimeStep,
  settings: RoundSettings,
  records: Int32Array[],
): void {
  const { X, Y, Z } = step.pairs;
  builder.add({ gate: "CX", targets: X }, { gate: "CY", targets: Y }, { gate: "CZ", targets: Z });
  builder.add(...gateNoise(2, X.concat(Y, Z), settings));
  for (const basis of ["X", "Z"] as const) {
    const [names, collapses] = [BASES[basis], step[basis]];
    const [, resetAgain] = (["measure", "both"] as const).map((kind) => {
      const list = collapses[kind];
      const targets = list.filter((_, at) => at % 3 === 0);
      const first = builder.add({ gate: names[kind], targets, flip: settings.q });
      for (const at of targets.keys()) records[list[3 * at + 1]][list[3 * at + 2]] = first + at;
      return targets;
    });
    builder.add({ gate: names.reset, targets: collapses.reset });
    builder.add({ gate: names.error, targets: resetAgain.concat(collapses.reset), probability: settings.resetFlip });
  }
}

function idleData(qubits: number, { pairs }: TimeStep): number[] {
  const busy = new Uint8Array(qubits);
  for (const list of Object.values(pairs)) for (const qubit of list) if (qubit < qubits) busy[qubit] = 1;
  return range(qubits).filter((qubit) => !busy[qubit]);
}

/**
 * The step at which each of the code's qubits enters the noisy rounds: that of its first gate, or early enough for
 * its last round to end with the circuit. Where rounds overlap, the steps before belong to the perfect round.
 */
function entrySteps(qubits: number, extractions: readonly Extraction[], latest: number): Int32Array {
  const entries = new Int32Array(qubits).fill(latest);
  for (const { partners } of extractions) {
    for (const [step, [qubit]] of partners) entries[qubit] = Math.min(entries[qubit], step);
  }
  return entries;
}

/** Rounds that measure each generator through controlled gates with an ancilla. */
export function ancillaRounds(code: Code, schedule: CheckedSchedule, settings: RoundSettings): NoisyPart {
  const { rounds, basis } = settings;
  const gates = schedule.gates ?? timeGates(code, schedule.layers);
  const extractions = planExtractions(code, schedule, gates);
  const start = extractions.reduce((least, { reset }) => Math.min(least, reset), Infinity);
  const end = extractions.reduce((most, { measure }) => Math.max(most, measure), 0) + (rounds - 1) * gates.period;
  checkVolume(code.n * (end - start + 1));
  // Stored results for CSS codes with readouts are for an ancilla to each outcome, and for noise in every step.
  const isPlain =
    !schedule.derive && extractions.every(({ generator }) => cssLetterOf(code.gauge.generators, generator));
  const ancillas = assignAncillas(extractions, isPlain ? "outcome" : "generator", gates.period, rounds);
  checkVolume((code.n + ancillas.length) * (end - start + 1));

  function write(builder: CircuitBuilder): Int32Array[] {
    const steps = Array.from({ length: end - start + 1 }, emptyStep);
    for (const [at, ancilla] of ancillas.entries()) {
      addAncilla((time) => steps[time - start], code.n + at, ancilla, gates.period);
    }
    const entries = entrySteps(code.n, extractions, end + 1 - rounds * gates.period);
    const records = range(rounds).map((): Int32Array => new Int32Array(extractions.length));
    for (const [at, step] of steps.entries()) {
      if (at % gates.period === 0) builder.markRound();
      writeOperations(builder, step, settings, records);
      // The first and the last step have no gates, so the code's qubits are free to be reset or read out.
      const [isFirst, isLast] = [at === 0, at === steps.length - 1];
      if (basis && isFirst) writeReset(builder, code.n, basis, settings.resetFlip);
      if (basis && isLast) records.push(writeReadout(builder, code.n, basis, settings.q));
      const isExposed = (qubit: number): boolean => {
        if (basis) return !isFirst && !isLast;
        const elapsed = start + at - entries[qubit];
        return isPlain || (elapsed >= 0 && elapsed < rounds * gates.period);
      };
      const idle = step.idle.concat(idleData(code.n, step).filter(isExposed));
      builder.add(...gateNoise(1, idle, settings), TICK);
    }
    builder.markRound();
    return records;
  }

  return { ancillas: ancillas.map(([[{ generator }]]) => generator), write };
}
