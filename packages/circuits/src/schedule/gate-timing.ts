import type { GateTiming, PauliList } from "@gaugekit/core";
import { supportOf } from "./generator-graph.js";
import { type Layers, scheduleError } from "./verify.js";

const MAX_STEP = 10_000;

/** Checks that the gates do what the layers say, with one operation at a time on each qubit and ancilla. */
export function verifyGateTiming(generators: PauliList, layers: Layers, gates: GateTiming): void {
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
      if (Math.max(...steps) - Math.min(...steps) + 2 > period) {
        throw scheduleError(`${ancilla} has no step left in the period to be measured in`);
      }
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

/**
 * Gives each gate of a layer a step, in as few steps as the busiest qubit or ancilla needs (König's theorem).
 * Returns, for each generator, its qubit in each step.
 */
function colourGates(generators: PauliList, layer: readonly number[]): number[][] {
  const FREE = -1;
  const { qubits } = generators;
  // Qubits come first and ancillas after them. Each has its partner in each step.
  const partners: number[][] = Array.from({ length: qubits + layer.length }, () => []);
  const partnerOf = (node: number, step: number): number => partners[node][step] ?? FREE;
  const freeStep = (node: number): number => {
    let step = 0;
    while (partnerOf(node, step) !== FREE) step++;
    return step;
  };
  for (const [at, generator] of layer.entries()) {
    for (const qubit of supportOf(generators, generator)) {
      const step = freeStep(qubits + at);
      // Frees `step` at the qubit by exchanging two steps along a path, which cannot reach this ancilla.
      let [taken, other] = [step, freeStep(qubit)];
      for (let node = partnerOf(qubit, step) === FREE ? FREE : qubit; node !== FREE; [taken, other] = [other, taken]) {
        const next = partnerOf(node, taken);
        partners[node][taken] = partnerOf(node, other);
        partners[node][other] = next;
        node = next;
      }
      partners[qubit][step] = qubits + at;
      partners[qubits + at][step] = qubit;
    }
  }
  return partners.slice(qubits);
}

/** A timing in which each layer's gates end before the next layer's begin. */
export function layerByLayer(generators: PauliList, layers: Layers): GateTiming {
  let period = 0;
  const timings = layers.map((layer) => {
    const start = period;
    const orders = colourGates(generators, layer);
    period += orders.reduce((most, order) => Math.max(most, order.length), 0);
    return { start, orders: new Map(layer.map((generator, at) => [generator, orders[at]])) };
  });
  const busy = layers.filter((layer) => layer.length > 0).length;
  return {
    // An ancilla is measured and reset during another layer, or in a step of its own when there is none.
    period: busy > 1 ? period : period + 1,
    stepOf: ([layer, generator], qubit): number =>
      timings[layer].start + (timings[layer].orders.get(generator) as number[]).indexOf(qubit),
  };
}
