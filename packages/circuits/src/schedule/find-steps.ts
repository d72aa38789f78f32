import { type GeneratorGraph, toggleAll } from "./generator-graph.js";
import { SmallSystem } from "./small-system.js";

const MAX_SEARCH_STATES = 20_000;
const MAX_NEIGHBOURS = 100;

/** The generators as two commuting sets, where they can be split so. */
function splitInTwo({ clashes }: GeneratorGraph, factors: readonly number[]): number[][] | undefined {
  const members = new Set(factors);
  const sides = new Map<number, number>();
  for (const root of factors) {
    if (sides.has(root)) continue;
    sides.set(root, 0);
    const queue = [root];
    for (const generator of queue) {
      const side = sides.get(generator) as number;
      for (const rival of clashes.row(generator)) {
        if (sides.get(rival) === side) return undefined;
        if (!members.has(rival) || sides.has(rival)) continue;
        sides.set(rival, 1 - side);
        queue.push(rival);
      }
    }
  }
  return [0, 1].map((side) => factors.filter((one) => sides.get(one) === side)).filter((step) => step.length > 0);
}

interface State {
  /** What is left of the stabilizer. */
  readonly bits: readonly number[];
  readonly last?: { readonly generator: number; readonly from: State };
}

/** Wears the stabilizer down, lightest remainder first, with generators that commute with what is left. */
function searchOrder(graph: GeneratorGraph, stabilizer: number, allowed: ReadonlySet<number>): number[] | undefined {
  const { matrix, flips } = graph.generators;
  const byWeight: State[][] = [];
  const seen = new Set<string>();
  const offer = (state: State): void => {
    const key = state.bits.join();
    if (seen.has(key)) return;
    seen.add(key);
    const weight = new Set(state.bits.map((bit) => bit >> 1)).size;
    byWeight[weight] ??= [];
    byWeight[weight].push(state);
  };
  offer({ bits: Array.from(graph.stabilizers.matrix.row(stabilizer)) });
  while (seen.size < MAX_SEARCH_STATES) {
    const state = byWeight.find((states) => states?.length > 0)?.shift();
    if (!state) break;
    if (state.bits.length === 0) {
      const order: number[] = [];
      for (let { last } = state; last; { last } = last.from) order.push(last.generator);
      return order;
    }
    const rivals = state.bits.reduce((set, bit) => toggleAll(set, flips.row(bit)), new Set<number>());
    for (const generator of graph.touching(state.bits.map((bit) => bit >> 1))) {
      if (!allowed.has(generator) || rivals.has(generator)) continue;
      const bits = [...toggleAll(new Set(state.bits), matrix.row(generator))].sort((a, b) => a - b);
      offer({ bits, last: { generator, from: state } });
    }
  }
  return undefined;
}

/** Moves each measurement up to just after the last one that it anticommutes with. */
function compress({ clashes }: GeneratorGraph, order: readonly number[]): number[][] {
  const steps: Set<number>[] = [];
  const stepOf = new Map<number, number>();
  for (const generator of order) {
    const step = clashes.row(generator).reduce((least, rival) => Math.max(least, (stepOf.get(rival) ?? -1) + 1), 0);
    stepOf.set(generator, step);
    steps[step] = toggleAll(steps[step] ?? new Set(), [generator]);
  }
  return steps.filter((step) => step.size > 0).map((step) => [...step]);
}

/** Sets of commuting generators that read one stabilizer when they are measured in turn, with nothing else. */
export function findSteps(graph: GeneratorGraph, stabilizer: number): number[][] | undefined {
  const { generators, stabilizers } = graph;
  for (const near of graph.neighbourhoods(stabilizer)) {
    const vectors = near.map((generator) => Array.from(generators.matrix.row(generator)));
    const factorsOf = (...product: number[]): number[] | undefined => {
      const target = product.flatMap((one) => Array.from(stabilizers.matrix.row(one)));
      return new SmallSystem(vectors, target).solve()?.map((at) => near[at]);
    };
    const halvesOf = (...product: number[]): number[][] | undefined => {
      const factors = factorsOf(...product);
      return factors && splitInTwo(graph, factors);
    };
    const factors = factorsOf(stabilizer);
    if (!factors) continue;
    const halves = splitInTwo(graph, factors);
    if (halves) return halves;

    // It may be a neighbour that splits in two, times a product that does.
    const bits = factors.flatMap((generator) => Array.from(generators.matrix.row(generator)));
    const neighbours = new Set(bits.flatMap((bit) => Array.from(stabilizers.flips.row(bit))));
    for (const neighbour of [...neighbours].slice(0, MAX_NEIGHBOURS)) {
      const first = halvesOf(neighbour);
      const second = first && halvesOf(neighbour, stabilizer);
      if (first && second) return compress(graph, [...first, ...second].flat());
    }
    const order = searchOrder(graph, stabilizer, new Set(near));
    if (order) return compress(graph, order);
  }
  return undefined;
}
