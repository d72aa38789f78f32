import { type Code, type GateTiming, InputError, type PauliList } from "@gaugekit/core";
import { CodeCache } from "../code-cache.js";
import { findMixedGenerator } from "./default-schedule.js";
import { supportOf } from "./generator-graph.js";
import { findBetterOrders } from "./hook-orders.js";
import { type AllowedOrders, candidateOrders, colourGates, type LayerSteps, placeGates } from "./layer-steps.js";
import { staggerGates } from "./staggered-gates.js";
import type { Layers } from "./verify.js";
import { findOddCrossing } from "./verify-gates.js";

function fewestSteps(generators: PauliList, layer: readonly number[]): LayerSteps {
  const steps = colourGates(generators, layer);
  const stepsOf = new Map(layer.map((generator, at) => [generator, steps[at]]));
  const stepOf = (generator: number, qubit: number): number => (stepsOf.get(generator) as number[]).indexOf(qubit);
  if (!findOddCrossing(generators, layer, stepOf)) return steps;
  return placeGates(generators, layer, (generator) => candidateOrders(generators, generator));
}

/** A timing in which each layer's gates end before the next layer's begin. Without `allowed`, any order will do. */
export function layerByLayer(generators: PauliList, layers: Layers, allowed?: AllowedOrders): GateTiming {
  let period = 0;
  const timings = layers.map((layer) => {
    const start = period;
    const steps = allowed ? placeGates(generators, layer, allowed) : fewestSteps(generators, layer);
    period += steps.reduce((most, { length }) => Math.max(most, length), 0);
    return { start, steps: new Map(layer.map((generator, at) => [generator, steps[at]])) };
  });
  const busy = layers.filter((layer) => layer.length > 0).length;
  return {
    // An ancilla is measured and reset during another layer, or in a step of its own when there is none.
    period: busy > 1 ? period : period + 1,
    stepOf: ([layer, generator], qubit): number =>
      timings[layer].start + (timings[layer].steps.get(generator) as number[]).indexOf(qubit),
  };
}

function checkGateOrder(generators: PauliList, gateOrder: Layers): void {
  if (!Array.isArray(gateOrder) || gateOrder.length !== generators.length) {
    throw new InputError(
      `The code's gateOrder must have one list of qubits for each of its ${generators.length} generators.`,
    );
  }
  for (const [generator, order] of gateOrder.entries()) {
    const qubits = supportOf(generators, generator);
    if (order?.length !== qubits.length || !qubits.every((qubit) => order.includes(qubit))) {
      throw new InputError(
        `The gateOrder of generator ${generator} must list its qubits ${qubits.join(", ")} once each.`,
      );
    }
  }
}

/** CSS codes go layer by layer whatever their weights, which is the circuit that their stored results are for. */
function staggeredIfValid(generators: PauliList, layers: Layers): GateTiming | undefined {
  if (findMixedGenerator(generators) === undefined) return undefined;
  if (layers.some((layer) => layer.some((generator) => supportOf(generators, generator).length > 2))) return undefined;
  const gates = staggerGates(generators, layers);
  const isCrossed = (layer: readonly number[], at: number): boolean =>
    findOddCrossing(generators, layer, (generator, qubit) => gates.stepOf([at, generator], qubit)) !== undefined;
  return layers.some(isCrossed) ? undefined : gates;
}

function keepingDistance(code: Code, layers: Layers): GateTiming {
  const { generators } = code.gauge;
  const gates = layerByLayer(generators, layers);
  const orders = layers.flatMap((members, layer) =>
    members.map((generator): [number, number[]] => {
      const stepOf = (qubit: number): number => gates.stepOf([layer, generator], qubit);
      return [generator, supportOf(generators, generator).sort((a, b) => stepOf(a) - stepOf(b))];
    }),
  );
  const better = findBetterOrders(code, orders);
  return better ? layerByLayer(generators, layers, better) : gates;
}

const cache = new CodeCache<GateTiming>();

/** The gates of a schedule that has no timing of its own. */
export function timeGates(code: Code, layers: Layers): GateTiming {
  const { gateOrder } = code;
  const { generators } = code.gauge;
  if (!gateOrder) {
    return cache.get(
      code,
      layers.join(";"),
      () => staggeredIfValid(generators, layers) ?? keepingDistance(code, layers),
    );
  }
  checkGateOrder(generators, gateOrder);
  return layerByLayer(generators, layers, (generator) => [gateOrder[generator]]);
}
