import type { Code } from "@gaugekit/core";
import type { CheckedSchedule } from "../schedule/check-schedule.js";
import type { Instruction } from "./circuit.js";
import { checkVolume } from "./limits.js";
import { layerOperators, type NoisyPart, type RoundRecord, writeRound } from "./memory-circuit.js";

/** The settings of noisy rounds, with every default filled in. */
export interface RoundSettings {
  readonly p: number;
  readonly q: number;
  readonly rounds: number;
}

/** Rounds that measure the generators directly, with depolarizing noise ahead of each layer. */
export function directRounds(code: Code, schedule: CheckedSchedule, { p, q, rounds }: RoundSettings): NoisyPart {
  const places = schedule.layers.reduce((sum, layer) => sum + Math.max(code.n, layer.length), 0);
  checkVolume(places * rounds);
  const layers = layerOperators(code, schedule);
  const targets = Array.from({ length: code.n }, (_, qubit) => qubit);
  const depolarize: Instruction = { gate: "DEPOLARIZE1", targets, probability: p };
  return {
    ancillas: [],
    write: (tape): RoundRecord[] =>
      Array.from({ length: rounds }, () => writeRound(tape, layers, q, () => tape.add(depolarize))),
  };
}
