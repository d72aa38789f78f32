/*
 * A timing for generators on two qubits, in which layers overlap. Each qubit spreads its own gates over a period that is
 * as short as the busiest qubit allows. It then takes a delay, so that no ancilla has both its gates in one step and
 * few have to wait between them. Any delays will do for the outcomes, as each qubit still meets the layers in order.
 */
import type { GateTiming, PauliList } from "@gaugekit/core";
import { supportOf } from "./generator-graph.js";
import type { Layers } from "./verify.js";

const SWEEPS = 4;

/** One of the two gates of an ancilla. */
interface Gate {
  readonly qubit: number;
  /** Its step, before the delay of its qubit. */
  step: number;
  twin?: Gate;
}

function breadthFirst(gatesOf: readonly Gate[][]): Set<number> {
  const order = new Set<number>();
  for (const root of gatesOf.keys()) {
    const queue = order.has(root) ? [] : [root];
    order.add(root);
    for (const qubit of queue) {
      for (const { twin } of gatesOf[qubit])
        if (twin && order.size < order.add(twin.qubit).size) queue.push(twin.qubit);
    }
  }
  return order;
}

function chooseDelays(gatesOf: readonly Gate[][]): Int32Array {
  const delays = new Int32Array(gatesOf.length).fill(-1);
  const order = breadthFirst(gatesOf);
  const waitOf = (qubit: number, delay: number): number =>
    gatesOf[qubit].reduce((wait, { step, twin }) => {
      if (!twin || delays[twin.qubit] < 0) return wait;
      const gap = Math.abs(step + delay - twin.step - delays[twin.qubit]);
      return gap === 0 ? Infinity : wait + gap - 1;
    }, 0);
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (const qubit of order) {
      // Each gate bars at most one delay, so one of these is free.
      const waits = Array.from({ length: gatesOf[qubit].length + 1 }, (_, delay) => waitOf(qubit, delay));
      delays[qubit] = waits.indexOf(Math.min(...waits));
    }
  }
  return delays;
}

export function staggerGates(generators: PauliList, layers: Layers): GateTiming {
  const gatesOf = Array.from({ length: generators.qubits }, (): Gate[] => []);
  const ancillas = layers.map((layer) => {
    const entries = layer.map((generator): [number, Gate[]] => {
      const gates = supportOf(generators, generator).map((qubit): Gate => ({ qubit, step: 0 }));
      for (const [at, gate] of gates.entries()) {
        gate.twin = gates[1 - at];
        gatesOf[gate.qubit].push(gate);
      }
      return [generator, gates];
    });
    return new Map(entries);
  });
  const period = gatesOf.reduce((most, { length }) => Math.max(most, length), 2);
  for (const gates of gatesOf)
    for (const [at, gate] of gates.entries()) gate.step = Math.floor((at * period) / gates.length);
  const delays = chooseDelays(gatesOf);
  return {
    period,
    stepOf: ([layer, generator], qubit): number =>
      ((ancillas[layer].get(generator) as Gate[]).find((gate) => gate.qubit === qubit) as Gate).step + delays[qubit],
  };
}
