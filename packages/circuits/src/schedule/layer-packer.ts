import type { Outcome, SparseMatrix } from "@gaugekit/core";
import { toggleAll } from "./generator-graph.js";

interface OpenLayer {
  readonly measured: Set<number>;
  /** Generators that would disturb a measurement of this layer, or a readout under way. */
  readonly barred: Set<number>;
}

/** Packs readouts into shared layers, each as early as it fits. */
export class LayerPacker {
  private readonly clashes: SparseMatrix;
  private readonly open: OpenLayer[] = [];

  constructor(clashes: SparseMatrix) {
    this.clashes = clashes;
  }

  get layers(): number[][] {
    return this.open.map(({ measured }) => [...measured].sort((a, b) => a - b));
  }

  /** Puts the steps of one readout into consecutive layers, and returns its outcomes. */
  place(steps: readonly (readonly number[])[]): Outcome[] {
    const { clashes, open } = this;
    // The generators that anticommute with the running product ahead of each step.
    const threats: number[][] = [];
    const running = new Set<number>();
    for (const step of steps) {
      threats.push([...running]);
      for (const generator of step) toggleAll(running, clashes.row(generator));
    }
    const fits = (layer: OpenLayer | undefined, at: number): boolean =>
      !steps[at].some((one) => layer?.barred.has(one)) && !threats[at].some((one) => layer?.measured.has(one));
    let first = 0;
    while (!steps.every((_, at) => fits(open[first + at], at))) first++;

    return steps.flatMap((step, at) => {
      open[first + at] ??= { measured: new Set(), barred: new Set() };
      const { measured, barred } = open[first + at];
      for (const generator of step) measured.add(generator);
      for (const rival of [...threats[at], ...step.flatMap((one) => [...clashes.row(one)])]) barred.add(rival);
      return step.map((generator): Outcome => [first + at, generator]);
    });
  }
}
