import { InputError, type Readout, type Schedule } from "@gaugekit/core";
import { type GeneratorGraph, toggleAll } from "./generator-graph.js";

/** The generators of each layer. */
export type Layers = readonly (readonly number[])[];

type LayerSets = readonly ReadonlySet<number>[];

export function scheduleError(problem: string): InputError {
  return new InputError(`The code's schedule is wrong: ${problem}.`);
}

function requireIndex(index: number, count: number, what: string, where: string): void {
  if (!Number.isInteger(index) || index < 0 || index >= count) {
    throw scheduleError(`${where} names ${what} ${index}, but there are ${count}, counted from 0`);
  }
}

const KEYS: readonly string[] = [
  "layers",
  "derive",
  "trim",
  "readouts",
  "unread",
  "extend",
  "gates",
] satisfies (keyof Schedule)[];

/** Checks the keys and lists of a schedule, and that it speaks of each stabilizer at most once. */
export function verifyShape(graph: GeneratorGraph, schedule: Schedule): void {
  const isLayer = (layer: unknown): boolean => Array.isArray(layer) || typeof layer === "function";
  if (!Array.isArray(schedule?.layers) || !schedule.layers.every(isLayer)) {
    throw scheduleError("each of its layers must be an array of generator numbers, or a function from qubit to letter");
  }
  const stray = Object.keys(schedule).find((key) => !KEYS.includes(key));
  if (stray) throw scheduleError(`it has an unknown key "${stray}"; the keys are ${KEYS.join(", ")}`);
  const { readouts = [], unread = [], extend = false } = schedule;
  if (![true, false, "where-possible"].includes(extend)) {
    throw scheduleError(`extend must be true, false or "where-possible", not ${extend}`);
  }
  for (const key of ["derive", "trim"] as const) {
    if (![true, false, undefined].includes(schedule[key])) {
      throw scheduleError(`${key} must be true or false, not ${schedule[key]}`);
    }
  }
  if (schedule.derive && (schedule.readouts || schedule.unread)) {
    throw scheduleError("with derive its detectors come from the layers alone, so it takes no readouts or unread");
  }
  if (!Array.isArray(unread)) throw scheduleError("unread must be an array of stabilizer numbers");
  if (!Array.isArray(readouts) || !readouts.every((one) => one?.outcomes?.every?.(Array.isArray))) {
    throw scheduleError("its readouts must be an array of { stabilizer, outcomes: [[layer, generator], …] }");
  }
  const named = new Set<number>();
  for (const stabilizer of [...readouts.map((readout) => readout.stabilizer), ...unread]) {
    requireIndex(stabilizer, graph.stabilizers.length, "stabilizer", "it");
    if (named.has(stabilizer)) throw scheduleError(`its readouts and unread name stabilizer ${stabilizer} twice`);
    named.add(stabilizer);
  }
}

/** Checks that each layer is a set of commuting generators. */
export function verifyLayers(graph: GeneratorGraph, layers: Layers): LayerSets {
  return layers.map((layer, at) => {
    const members = new Set<number>();
    for (const generator of layer) {
      requireIndex(generator, graph.generators.length, "generator", `layer ${at}`);
      if (members.has(generator)) throw scheduleError(`layer ${at} lists generator ${generator} twice`);
      if (graph.generators.matrix.rowWeight(generator) === 0) {
        throw scheduleError(`layer ${at} measures generator ${generator}, which is the identity`);
      }
      const rival = graph.clashes.row(generator).find((other) => members.has(other));
      if (rival !== undefined) throw scheduleError(`generators ${rival} and ${generator} of layer ${at} anticommute`);
      members.add(generator);
    }
    return members;
  });
}

/** Checks that a readout's product is its stabilizer, and that nothing disturbs the product on the way. */
export function verifyReadout(graph: GeneratorGraph, layers: LayerSets, { stabilizer, outcomes }: Readout): void {
  const name = `the readout of stabilizer ${stabilizer}`;
  const rest = new Set(graph.stabilizers.matrix.row(stabilizer));
  const steps: number[][] = layers.map(() => []);
  for (const [layer, generator] of outcomes) {
    if (!Number.isInteger(layer) || !layers[layer]?.has(generator)) {
      throw scheduleError(`${name} uses generator ${generator} in layer ${layer}, where it is not measured`);
    }
    toggleAll(rest, graph.generators.matrix.row(generator));
    steps[layer].push(generator);
  }
  if (rest.size > 0) {
    const [bit] = rest;
    throw scheduleError(`the product of ${name} differs from that stabilizer on qubit ${bit >> 1}`);
  }
  const threats = new Set<number>();
  for (const [layer, step] of steps.entries()) {
    const rival = [...threats].find((generator) => layers[layer].has(generator));
    if (rival !== undefined) {
      throw scheduleError(`generator ${rival} of layer ${layer} anticommutes with the running product of ${name}`);
    }
    for (const generator of step) toggleAll(threats, graph.clashes.row(generator));
  }
}
