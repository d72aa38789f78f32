/**
 * The gap of a graph with logical cycles that meet no boundary, as on a torus. The rival differs
 * from the solution by the lightest such cycle, where matched edges count as negative, and no
 * efficient exact method is known for that. This one is exact among the cycles that cross some cut
 * just once, and there are two sets of cuts, far apart.
 *
 * A cut's edges are fixed as the solution has them, and each gets a half to a node Left and a half
 * to a node Right, which are both defects. One matching then finds the lightest path from one side
 * round to the other. If it leaves and returns by the same edge it is the cycle. If not, it bounds
 * the cycle from below, and the cut is divided between the two edges: branch and bound.
 */
import { type BaseDecoder, Bits, BOUNDARY, type MatchingGraph } from "@gaugekit/core";
import { type Cut, type Forest, findCuts, type LabelledGraph, relabel, spanningForest } from "./cuts.js";
import { ExtendedGraph, type MatchedShot, type RivalSearch } from "./extended-graph.js";

/** The distances from this many nodes serve as coordinates, by which cuts are divided. */
const LANDMARKS = 6;
/** Each half pays this many times the heaviest edge, so that a matching takes no more of them than it must. */
const TOLL = 3;
/** A rival must gain this much on the best so far, or rounding would make the search visit every tie. */
const LEAST_GAIN = 1e-4;

interface OpenedCut extends Cut {
  /** The node Left. Right is the next. */
  readonly left: number;
  /** The edge from Left to Right. After it come the two halves of each edge. */
  readonly bypass: number;
}

/** Forests from nodes that are each as far as can be from those before. */
function spreadForests(graph: LabelledGraph, first: Forest): Forest[] {
  const forests = [first];
  const distances = first.depths.slice();
  while (forests.length < LANDMARKS) {
    const forest = spanningForest(
      graph,
      first.order.toSorted((a, b) => distances[b] - distances[a]),
    );
    for (const [node, depth] of forest.depths.entries()) distances[node] = Math.min(distances[node], depth);
    forests.push(forest);
  }
  return forests;
}

export class CutSearch implements RivalSearch {
  readonly difference: Bits;
  private readonly graph: ExtendedGraph;
  private readonly ends: Int32Array;
  private readonly cuts: readonly OpenedCut[];
  private readonly coordinates: readonly Int32Array[];
  private readonly toll: number;
  private readonly trial: Bits;
  private best = 0;

  constructor(problem: MatchingGraph, shape: LabelledGraph, forest: Forest, base: BaseDecoder<MatchingGraph>) {
    const forests = spreadForests(shape, forest);
    const ends = Array.from(problem.ends);
    this.cuts = forests
      .slice(0, 2)
      .flatMap((each) => findCuts(shape, relabel(shape, each)))
      .map((cut, index) => {
        const left = problem.nodeCount + 2 * index;
        const bypass = ends.push(left, left + 1) / 2 - 1;
        for (const [at, edge] of cut.edges.entries()) {
          const side = cut.leftEnds[at];
          ends.push(left, problem.ends[2 * edge + side], left + 1, problem.ends[2 * edge + 1 - side]);
        }
        return { ...cut, left, bypass };
      });
    const weights = new Float64Array(ends.length / 2).fill(Infinity);
    weights.set(problem.weights);
    const nodeCount = problem.nodeCount + 2 * this.cuts.length;
    this.graph = new ExtendedGraph({ nodeCount, ends: Int32Array.from(ends), weights }, base);
    this.ends = problem.ends;
    this.coordinates = forests.map(({ depths }) => depths);
    const sizes = problem.weights.map(Math.abs).filter(Number.isFinite);
    this.toll = TOLL * sizes.reduce((heaviest, size) => Math.max(heaviest, size), 1);
    this.difference = new Bits(problem.weights.length);
    this.trial = new Bits(problem.weights.length);
  }

  find(shot: MatchedShot, limit: number): number {
    this.graph.load(shot);
    this.best = limit;
    for (const cut of this.cuts) this.search(shot, cut, [...cut.edges.keys()]);
    return this.best;
  }

  /** Looks for a lighter cycle that crosses the cut at one of these places in its list of edges. */
  private search(shot: MatchedShot, cut: OpenedCut, places: readonly number[]): void {
    if (this.best < LEAST_GAIN || !this.matchAcross(shot, cut, places)) return;
    const { solution } = this.graph;
    const used = places.filter((at) => solution.get(cut.bypass + 1 + 2 * at) || solution.get(cut.bypass + 2 + 2 * at));
    if (used.length > 1) {
      for (const part of this.divide(cut, places, used[0], used[1])) this.search(shot, cut, part);
    } else if (used.length === 1) {
      for (const edge of cut.edges) solution.set(edge, shot.solution.get(edge));
      solution.flip(cut.edges[used[0]]);
      const excess = this.graph.compare(shot, this.trial);
      if (excess >= this.best) return;
      this.best = excess;
      this.difference.copyFrom(this.trial);
    }
  }

  private matchAcross(shot: MatchedShot, cut: OpenedCut, places: readonly number[]): boolean {
    const { graph, ends } = this;
    graph.reset(shot);
    graph.defects.flip(cut.left);
    graph.defects.flip(cut.left + 1);
    for (const edge of cut.edges) {
      graph.reweigh(edge, Infinity);
      if (!shot.solution.get(edge)) continue;
      graph.defects.flip(ends[2 * edge]);
      if (ends[2 * edge + 1] !== BOUNDARY) graph.defects.flip(ends[2 * edge + 1]);
    }
    for (const at of places) {
      const edge = cut.edges[at];
      const half = this.toll + graph.weights[edge] / (shot.solution.get(edge) ? -2 : 2);
      graph.reweigh(cut.bypass + 1 + 2 * at, half);
      graph.reweigh(cut.bypass + 2 + 2 * at, half);
    }
    // The bypass is taken when no path beats the best rival, and so bounds how far regions grow.
    graph.reweigh(cut.bypass, 2 * this.toll + this.best - LEAST_GAIN);
    return graph.match();
  }

  /** Two parts of `places`, one with `first` and one with `second`, along the coordinate in which those differ most. */
  private divide({ edges }: Cut, places: readonly number[], first: number, second: number): number[][] {
    const nodeAt = (at: number): number => this.ends[2 * edges[at]];
    const spanOf = (depths: Int32Array): number => depths[nodeAt(second)] - depths[nodeAt(first)];
    const axis = this.coordinates.reduce((a, b) => (Math.abs(spanOf(b)) > Math.abs(spanOf(a)) ? b : a));
    const middle = (axis[nodeAt(first)] + axis[nodeAt(second)]) / 2;
    const isFirst = (at: number): boolean => at === first || (axis[nodeAt(at)] - middle) * spanOf(axis) < 0;
    return [places.filter(isFirst), places.filter((at) => !isFirst(at))];
  }
}
