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

/**
 * Implied weights favour the solution that they came from, and a rival would imply others in its own favour. So a gap
 * counts only this share of what they change.
 */
const IMPLIED_SHARE = 0.5;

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
  /** After a search with a limit: for each graph that has a rival within it, the edges in which that differs. */
  readonly rivals: (Bits | undefined)[] = [];
  readonly undetectable: UndetectableFaults;
  private readonly decoder: GraphDecoder;
  private readonly searches: readonly (RivalSearch | undefined)[];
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

  /** The gap of the prediction for the loaded shot, or `limit` if that is less. It overwrites the solutions. */
  find(predicted: Bits, erasures?: Bits, limit: number = Infinity): number {
    const { searches, decoder, rivals } = this;
    const { matchers } = decoder;
    // A search needs a solution that is the lightest under the very weights that it is given.
    for (let at = 0; at < matchers.length; at++) if (searches[at]) this.imply(at);
    for (let at = 0; at < matchers.length; at++) if (searches[at] || !this.reweigh) matchers[at].match();
    decoder.readAnswer(this.answer);
    let gap = this.answer.equals(predicted) ? Math.min(limit, this.undetectable.gap(erasures)) : 0;
    for (let at = 0; at < matchers.length; at++) {
      const search = searches[at];
      if (!search) continue;
      const bound = limit < Infinity ? limit : gap;
      const possible = !isImpossible(matchers[at]);
      const excess = possible && bound > 0 ? search.find(matchers[at], bound) : 0;
      rivals[at] = possible && excess < bound ? search.difference : undefined;
      gap = Math.min(gap, excess);
    }
    return Math.max(0, gap);
  }

  private imply(graph: number): void {
    const { changes, weights } = this.decoder.matchers[graph];
    const erased = changes.count;
    this.reweigh?.(graph);
    for (let at = erased; at < changes.count; at++) {
      const usual = weights[changes.edges[at]];
      if (Number.isFinite(usual)) changes.weights[at] = usual + IMPLIED_SHARE * (changes.weights[at] - usual);
    }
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
