import type { NoisyCode } from "@gaugekit/core";
import type { Circuit, Instruction } from "../circuit/circuit.js";
import type { NoisyRounds } from "../noise/models.js";
import { sweepCircuit } from "./circuit-faults.js";

function describe(instruction: Instruction, target: number, pauli: number): string {
  if (instruction.gate === "MPP") return `the outcome of ${instruction.products.toStrings()[target]} flips`;
  const qubits = instruction.targets.slice(target, target + 2);
  if (pauli === 0) return `the outcome of ${instruction.gate} ${qubits[0]} flips`;
  const terms = [pauli & 3, pauli >> 2].flatMap((bits, at) => (bits ? [`${"IXZY"[bits]}${qubits[at]}`] : []));
  const isPair = instruction.gate === "DEPOLARIZE2" || instruction.gate === "ZZ_ERROR";
  return isPair ? `${terms.join("*")} after the gate on ${qubits.join(" and ")}` : terms[0];
}

function timeStepOf({ instructions }: Circuit, instruction: number): number {
  return instructions.slice(0, instruction).filter(({ gate }) => gate === "TICK").length;
}

/**
 * For each of these rows of the fault model, one place in the exported circuit where it can happen, such as
 * "tick 14: X3*Z17 after the gate on 3 and 17". Undefined for noise that has no rounds.
 */
export function locateFaults(noisyCode: NoisyCode, faults: readonly number[]): string[] | undefined {
  const { circuit } = noisyCode as Partial<NoisyRounds>;
  if (!circuit?.instructions) return undefined;
  const effects = sweepCircuit(circuit).faultEffects();
  const places = new Map(faults.map((fault): [number, number[] | undefined] => [effects[fault], undefined]));
  sweepCircuit(circuit, (effect, instruction, target, pauli) => {
    if (places.has(effect) && !places.get(effect)) places.set(effect, [instruction, target, pauli]);
  });
  return faults.map((fault) => {
    const place = places.get(effects[fault]);
    if (!place) return "a fault of probability 0";
    const [instruction, target, pauli] = place;
    return `tick ${timeStepOf(circuit, instruction)}: ${describe(circuit.instructions[instruction], target, pauli)}`;
  });
}
