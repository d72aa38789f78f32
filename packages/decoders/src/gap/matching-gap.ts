/**
 * The gap of a decoder that matches: how much heavier the lightest solution in any other class is.
 * Weights are log odds, so that is the log odds of one solution against the other. A class changes
 * when that of any one graph does, so the gap is the least of the graphs' own.
 */
import {
  type BaseDecoder,
  Bits,
  BOUNDARY,
  type CompiledDecoder,
  type FaultModel,
  groupEqualRows,
  type MatchingGraph,
  type SparseMatrix,
  weightOf,
  xorProbability,
} from "@gaugekit/core";
import type { GraphDecoder } from "../symmetry/graph-decoder.js";
import { BoundarySearch } from "./boundary-search.js";
import { CutSearch } from "./cut-search.js";
import { groupByLabel, labelledGraph, relabel, spanningForest } from "./cuts.js";
import type { MatchedShot, RivalSearch } from "./extended-graph.js";

/** Undefined for a graph whose solutions are all in one class. */
export function compileRivalSearch(
  problem: MatchingGraph,
  observables: SparseMatrix,
  base: BaseDecoder<MatchingGraph>,
): RivalSearch | undefined {
  if (observables.entries.length === 0) return undefined;
  const shape = labelledGraph(problem.nodeCount, problem.ends, observables);
  const forest = spanningForest(shape, Array(problem.nodeCount).keys());
  const groups = [...groupByLabel(relabel(shape, forest)).values()];
  if (groups.length === 0) return undefined;
  const allAtBoundary = groups.every((edges) => edges.every((edge) => problem.ends[2 * edge + 1] === BOUNDARY));
  return allAtBoundary ? new BoundarySearch(problem, groups, base) : new CutSearch(problem, shape, forest, base);
}

/** The faults that flip observables and no detector, which change the class with no change to a matching. */
export class UndetectableFaults {
  private readonly weight: number;
  private readonly heralds: readonly number[];

  constructor({ probabilities, detectors, observables, heralds }: FaultModel) {
    const isOne = (fault: number): boolean => detectors.rowWeight(fault) === 0 && observables.rowWeight(fault) > 0;
    const faults = [...probabilities.keys()].filter(isOne);
    const { classOf, firstRows } = groupEqualRows(observables.selectRows(faults));
    const merged = new Float64Array(firstRows.length);
    for (const [at, fault] of faults.entries()) {
      merged[classOf[at]] = xorProbability(merged[classOf[at]], probabilities[fault]);
    }
    this.weight = merged.reduce((least, probability) => Math.min(least, Math.abs(weightOf(probability))), Infinity);
    this.heralds = [...(heralds?.rows() ?? [])].flatMap((row, herald) => (row.some(isOne) ? [herald] : []));
  }

  gap(erasures?: Bits): number {
    return erasures && this.heralds.some((herald) => erasures.get(herald)) ? 0 : this.weight;
  }
}

function isImpossible({ weights, changes, solution }: MatchedShot): boolean {
  for (let edge = solution.nextOne(0); edge >= 0; edge = solution.nextOne(edge + 1)) {
    if (weights[edge] === Infinity && !changes.edges.subarray(0, changes.count).includes(edge)) return true;
  }
  return false;
}

export class MatchingGap {
  /** The graph of the last rival that a search found, and the edges in which it differs; absent where none did. */
  rival?: { readonly graph: number; readonly difference: Bits };
  private readonly decoder: GraphDecoder;
  private readonly searches: readonly (RivalSearch | undefined)[];
  private readonly undetectable: UndetectableFaults;
  private readonly answer: Bits;
  private readonly reweigh?: (graph: number) => void;

  /** `reweigh` adds to a matcher's changes the weights that the shot's solutions imply. */
  constructor(
    faults: FaultModel,
    decoder: GraphDecoder,
    base: BaseDecoder<MatchingGraph>,
    reweigh?: (graph: number) => void,
  ) {
    this.decoder = decoder;
    this.searches = decoder.matchers.map(({ problem, graph }) =>
      compileRivalSearch(problem, graph.edgeObservables, base),
    );
    this.undetectable = new UndetectableFaults(faults);
    this.answer = new Bits(faults.observables.columnCount);
    this.reweigh = reweigh;
  }

  /**
   * The gap of the prediction for the loaded shot, or `limit` if it is no less. A finite limit asks
   * only which of those holds, so any value below it may be returned. It overwrites the solutions.
   */
  find(predicted: Bits, erasures?: Bits, limit: number = Infinity): number {
    const { searches, decoder } = this;
    const { matchers } = decoder;
    this.rival = undefined;
    // A search needs a solution that is the lightest under the very weights that it is given.
    for (let at = 0; at < matchers.length; at++) if (searches[at]) this.reweigh?.(at);
    for (let at = 0; at < matchers.length; at++) if (searches[at] || !this.reweigh) matchers[at].match();
    decoder.readAnswer(this.answer);
    if (!this.answer.equals(predicted)) return 0;
    let gap = Math.min(limit, this.undetectable.gap(erasures));
    for (let graph = 0; graph < matchers.length && !(gap < limit && limit < Infinity); graph++) {
      const search = searches[graph];
      if (!search) continue;
      if (gap <= 0 || isImpossible(matchers[graph])) return 0;
      const excess = search.find(matchers[graph], gap, limit < Infinity);
      if (excess < gap) this.rival = { graph, difference: search.difference };
      gap = excess;
    }
    return Math.max(0, gap);
  }
}

/** Gives `predict` a gap. Nothing is built until a gap is asked for. */
export function withGap(
  predict: NonNullable<CompiledDecoder["predict"]>,
  ...parts: ConstructorParameters<typeof MatchingGap>
): NonNullable<CompiledDecoder["predictWithGap"]> {
  let gaps: MatchingGap | undefined;
  return (detectors: Bits, observables: Bits, erasures?: Bits): number => {
    predict(detectors, observables, erasures);
    gaps ??= new MatchingGap(...parts);
    return gaps.find(observables, erasures);
  };
}
