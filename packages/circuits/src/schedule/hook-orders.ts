/*
 * Gate orders that keep the distance. A fault on an ancilla spreads to the qubits that it has yet to meet: a hook error.
 * Where hooks lie along a logical, fewer faults than the distance can flip it. The search adds the hooks of the present
 * orders to the errors on single qubits, and finds the lightest logical error among them. The hooks in that error get a
 * penalty, and their generators take the order with the least (the breakout method). It counts steps and not seconds,
 * so every machine builds the same circuit.
 */
import { type Code, type FaultModel, PauliList, type PauliTerm } from "@gaugekit/core";
import { findFaultDistance } from "@gaugekit/distance";
import { findMixedGenerator } from "./default-schedule.js";
import { type AllowedOrders, candidateOrders } from "./layer-steps.js";

const STEP_LIMIT = 5e6;
/** A search that ends at its step limit costs many times as much as one that settles the distance. */
const [MAX_EFFORT, UNSETTLED_EFFORT] = [400, 50];

type Order = readonly number[];

interface Hook {
  readonly generator: number;
  readonly terms: readonly PauliTerm[];
  /** The same for hooks that differ by their generator. */
  readonly key: string;
}

class HookSearch {
  private readonly code: Code;
  private readonly isCss: boolean;
  private readonly singles: PauliTerm[][];
  private readonly penalties = new Map<string, number>();

  constructor(code: Code) {
    this.code = code;
    this.isCss = findMixedGenerator(code.gauge.generators) === undefined;
    const letters = this.isCss ? (["X", "Z"] as const) : (["X", "Y", "Z"] as const);
    this.singles = Array.from({ length: code.n }, (_, qubit) =>
      letters.map((letter): PauliTerm[] => [[qubit, letter]]),
    ).flat();
  }

  hooksOf(generator: number, order: Order): Hook[] {
    const letters = new Map(this.code.gauge.generators.termsAt(generator));
    const terms = order.map((qubit) => [qubit, letters.get(qubit)] as PauliTerm);
    const hooks: Hook[] = [];
    const add = (before: PauliTerm[], after: PauliTerm[], middle: PauliTerm[] = []): void => {
      const halves = [before, after].map((half) =>
        half
          .map(([qubit]) => qubit)
          .sort((a, b) => a - b)
          .join(),
      );
      hooks.push({ generator, terms: [...middle, ...after], key: `${generator}:${halves.sort().join("|")}` });
    };
    for (let cut = 1; cut < terms.length - 1; cut++) {
      if (cut > 1) add(terms.slice(0, cut), terms.slice(cut));
      // The gate itself can leave another letter on its qubit, which in a CSS code counts towards other logicals.
      const [qubit, own] = terms[cut];
      if (!this.isCss) add(terms.slice(0, cut), terms.slice(cut + 1), [[qubit, own === "X" ? "Z" : "X"]]);
    }
    return hooks;
  }

  /** The weight of the lightest logical error that is found, its hooks, and whether nothing lighter exists. */
  lightestError(hooks: readonly Hook[]): { weight: number; hooks: Hook[]; settled: boolean } {
    const { n, gauge, symmetries } = this.code;
    const errors = PauliList.from(n, [...this.singles, ...hooks.map(({ terms }) => terms)]);
    const faults: FaultModel = {
      probabilities: new Float64Array(errors.length).fill(0.001),
      detectors: errors.commutatorsWith(gauge.stabilizers),
      observables: errors.commutatorsWith(gauge.logicals),
    };
    const { lower, upper, witness } = findFaultDistance(faults, { symmetries, stepLimit: STEP_LIMIT });
    const used = witness.flatMap((fault) => hooks[fault - this.singles.length] ?? []);
    return { weight: upper, hooks: used, settled: lower === upper };
  }

  penalize({ key }: Hook): void {
    this.penalties.set(key, (this.penalties.get(key) ?? 0) + 1);
  }

  /** Among orders of equal penalty, the one whose hooks flip the fewest stabilizers, which keeps them easy to match. */
  bestOrder(generator: number): Order {
    const { n, gauge } = this.code;
    const scored = candidateOrders(gauge.generators, generator).map((order) => {
      const hooks = this.hooksOf(generator, order);
      const errors = PauliList.from(
        n,
        hooks.map(({ terms }) => terms),
      );
      const penalty = hooks.reduce((sum, { key }) => sum + (this.penalties.get(key) ?? 0), 0);
      return { order, penalty, flips: errors.commutatorsWith(gauge.stabilizers).entries.length };
    });
    return scored.sort((a, b) => a.penalty - b.penalty || a.flips - b.flips)[0].order;
  }

  /** Every candidate that has the same hooks as this order. */
  alike(generator: number, order: Order): Order[] {
    const keyOf = (one: Order): string =>
      String(
        this.hooksOf(generator, one)
          .map(({ key }) => key)
          .sort(),
      );
    const key = keyOf(order);
    return [order, ...candidateOrders(this.code.gauge.generators, generator).filter((one) => keyOf(one) === key)];
  }
}

/**
 * Orders under which the distance is greater than under the `given` ones, which list each generator once for each layer
 * that measures it. Undefined where those keep it, or where nothing better is found.
 */
export function findBetterOrders(code: Code, given: readonly (readonly [number, Order])[]): AllowedOrders | undefined {
  if (code.k === 0 || given.every(([, order]) => order.length < 3)) return undefined;
  const search = new HookSearch(code);
  const hooksOf = (orders: Iterable<readonly [number, Order]>): Hook[] =>
    [...orders].flatMap(([generator, order]) => search.hooksOf(generator, order));
  const givenHooks = hooksOf(given);
  if (givenHooks.length === 0) return undefined;
  const distance = search.lightestError([]).weight;
  let error = search.lightestError(givenHooks);
  let best: { weight: number; orders?: Map<number, Order> } = { weight: error.weight };
  const orders = new Map(given);
  for (let effort = 0; best.weight < distance && effort < MAX_EFFORT; effort += error.settled ? 1 : UNSETTLED_EFFORT) {
    for (const hook of error.hooks) search.penalize(hook);
    for (const { generator } of error.hooks) orders.set(generator, search.bestOrder(generator));
    error = search.lightestError(hooksOf(orders));
    if (error.weight > best.weight) best = { weight: error.weight, orders: new Map(orders) };
  }
  const found = best.orders;
  return found && ((generator: number): Order[] => search.alike(generator, found.get(generator) as Order));
}
