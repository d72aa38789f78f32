import { createRandom, type PauliList, type PauliTerm } from "@gaugekit/core";
import { supportOf, toggleAll } from "./generator-graph.js";

/** For each generator of a layer, its qubit in each step; −1 or a hole where it has no gate. */
export type LayerSteps = readonly (readonly number[])[];

/** The orders in which a generator's ancilla may meet its qubits. There is at least one. */
export type AllowedOrders = (generator: number) => readonly (readonly number[])[];

/** Up to this weight every order of a generator's qubits is tried, and past it this many random ones. */
const [MAX_PERMUTED, SHUFFLES] = [5, 120];

/**
 * Gives each gate of a layer a step, in as few steps as the busiest qubit or ancilla needs (König's theorem).
 * It pays no heed to the letters, or to the order in which an ancilla meets its qubits.
 */
export function colourGates(generators: PauliList, layer: readonly number[]): LayerSteps {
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

function permutations(items: readonly number[]): number[][] {
  if (items.length < 2) return [[...items]];
  return items.flatMap((first, at) => permutations(items.toSpliced(at, 1)).map((rest) => [first, ...rest]));
}

/** The orders that a search may choose among, the ascending one first. */
export function candidateOrders(generators: PauliList, generator: number): number[][] {
  const qubits = supportOf(generators, generator);
  if (qubits.length <= MAX_PERMUTED) return permutations(qubits);
  const random = createRandom("gate order", generator);
  const shuffle = (): number[] =>
    qubits.reduce((order: number[], qubit) => order.toSpliced(random.below(order.length + 1), 0, qubit), []);
  return [qubits, ...Array.from({ length: SHUFFLES }, shuffle)];
}

/** Gives the generators their steps one by one, heaviest first: each in the allowed order that is valid and ends soonest. */
export function placeGates(generators: PauliList, layer: readonly number[], allowed: AllowedOrders): LayerSteps {
  /** For each qubit, the generator and the letter that it meets in each step. */
  const met = Array.from({ length: generators.qubits }, (): (PauliTerm | undefined)[] => []);

  function tryFrom(
    start: number,
    order: readonly number[],
    letters: ReadonlyMap<number, string>,
  ): number[] | undefined {
    const steps: number[] = [];
    const crossed = new Set<number>();
    let step = start;
    for (const qubit of order) {
      while (met[qubit][step]) step++;
      for (const other of met[qubit].slice(0, step)) {
        if (other && other[1] !== letters.get(qubit)) toggleAll(crossed, [other[0]]);
      }
      steps[step++] = qubit;
    }
    return crossed.size === 0 ? steps : undefined;
  }

  const placed = new Map<number, number[]>();
  const { matrix } = generators;
  const weightOf = (generator: number): number => new Set(matrix.row(generator).map((bit) => bit >> 1)).size;
  for (const generator of layer.toSorted((a, b) => weightOf(b) - weightOf(a))) {
    const letters = new Map(generators.termsAt(generator));
    const orders = allowed(generator);
    let best: number[] | undefined;
    // A start after every gate so far is always valid, since the generators commute.
    for (let start = 0; !best || start + letters.size < best.length; start++) {
      for (const order of orders) {
        const steps = tryFrom(start, order, letters);
        if (steps && steps.length < (best?.length ?? Infinity)) best = steps;
      }
    }
    best.forEach((qubit, step) => {
      met[qubit][step] = [generator, letters.get(qubit) as PauliTerm[1]];
    });
    placed.set(generator, best);
  }
  return layer.map((generator) => placed.get(generator) as number[]);
}
