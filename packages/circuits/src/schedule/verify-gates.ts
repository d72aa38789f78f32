import type { GateTiming, PauliList } from "@gaugekit/core";
import { supportOf, toggleAll } from "./generator-graph.js";
import { type Layers, scheduleError } from "./verify.js";

const MAX_STEP = 10_000;

/**
 * Two generators whose ancillas entangle each other. Gates with different letters on a qubit do not commute, so each
 * ancilla has to come first on an even number of such qubits.
 */
export function findOddCrossing(
  generators: PauliList,
  layer: readonly number[],
  stepOf: (generator: number, qubit: number) => number,
): [number, number] | undefined {
  const met = new Map<number, { generator: number; letter: string; step: number }[]>();
  for (const generator of layer) {
    const crossed = new Set<number>();
    for (const [qubit, letter] of generators.termsAt(generator)) {
      const [step, others] = [stepOf(generator, qubit), met.get(qubit) ?? []];
      const earlier = others.filter((other) => other.letter !== letter && other.step < step);
      toggleAll(
        crossed,
        earlier.map((other) => other.generator),
      );
      met.set(qubit, [...others, { generator, letter, step }]);
    }
    for (const other of crossed) return [other, generator];
  }
  return undefined;
}

/**
 * Checks that the gates do what the layers say, with one operation at a time on each qubit and ancilla. With
 * `takesTurns` a generator may have several ancillas, so that one can be busy for longer than a period.
 */
export function verifyGateTiming(
  generators: PauliList,
  layers: Layers,
  gates: GateTiming,
  takesTurns: boolean = false,
): void {
  const { period } = gates;
  if (!Number.isInteger(period) || period < 2 || period > MAX_STEP || typeof gates.stepOf !== "function") {
    throw scheduleError(`its gates need a function stepOf and a whole period from 2 to ${MAX_STEP}`);
  }
  const meetings: { layer: number; step: number }[][] = Array.from({ length: generators.qubits }, () => []);
  for (const [layer, members] of layers.entries()) {
    for (const generator of members) {
      const ancilla = `the ancilla of generator ${generator} in layer ${layer}`;
      const steps = supportOf(generators, generator).map((qubit) => {
        const step = gates.stepOf([layer, generator], qubit);
        if (!Number.isInteger(step) || step < 0 || step > MAX_STEP) {
          throw scheduleError(`${ancilla} meets qubit ${qubit} in step ${step}, not one from 0 to ${MAX_STEP}`);
        }
        meetings[qubit].push({ layer, step });
        return step;
      });
      if (new Set(steps).size < steps.length) throw scheduleError(`${ancilla} has two gates in one step`);
      if (!takesTurns && Math.max(...steps) - Math.min(...steps) + 2 > period) {
        throw scheduleError(`${ancilla} has no step left in the period to be measured in`);
      }
    }
  }
  for (const [layer, members] of layers.entries()) {
    const pair = findOddCrossing(generators, members, (generator, qubit) => gates.stepOf([layer, generator], qubit));
    if (pair) {
      throw scheduleError(
        `in layer ${layer} the ancillas of generators ${pair[0]} and ${pair[1]} would give random outcomes: where their letters differ, each must come first on an even number of qubits`,
      );
    }
  }
  for (const [qubit, list] of meetings.entries()) {
    list.sort((a, b) => a.step - b.step);
    for (let at = 1; at < list.length; at++) {
      const { layer, step } = list[at];
      if (step === list[at - 1].step) throw scheduleError(`qubit ${qubit} has two gates in step ${step}`);
      if (layer < list[at - 1].layer || step >= list[0].step + period) {
        throw scheduleError(`qubit ${qubit} meets the layers out of order in step ${step}`);
      }
    }
  }
}
