import { Bits, type MatchingGraph, type Solver, type WeightChanges } from "@gaugekit/core";
import { dijkstra } from "graphology-shortest-path";
import { checkChanges, checkLength, noSolution } from "../checks.js";
import { BOUNDARY_KEY, type MatchingGraphView, matchingGraphView } from "../graph-view.js";
import { lightestPerfectMatching, type Pair } from "./perfect-matching.js";

function toggle(set: Set<string>, key: string): void {
  if (!set.delete(key)) set.add(key);
}

/** The plain way: Dijkstra from every defect, then a perfect matching on the complete graph of defects. */
export class ShortestPathSolver implements Required<Solver> {
  private readonly graph: MatchingGraph;
  /** Of parallel edges it keeps the lightest, and its weights are magnitudes. */
  private readonly view: MatchingGraphView;
  /** Negative edges are taken in advance, and may be given back at the opposite weight. */
  private readonly takenEdges: Bits;
  private readonly takenEnds = new Set<string>();

  constructor(graph: MatchingGraph) {
    const all = matchingGraphView(graph);
    this.graph = { ...graph, ends: graph.ends.slice(), weights: graph.weights.slice() };
    this.takenEdges = new Bits(all.size);
    this.view = all.emptyCopy() as MatchingGraphView;
    this.view.mergeNode(BOUNDARY_KEY);
    all.forEachEdge((edge, attributes, first, second) => {
      if (attributes.weight < 0) {
        this.takenEdges.flip(Number(edge));
        toggle(this.takenEnds, first);
        toggle(this.takenEnds, second);
      }
      const weight = Math.abs(attributes.weight);
      const [rival] = this.view.edges(first, second);
      if (first === second || weight >= (rival === undefined ? Infinity : this.weightOf(rival))) return;
      if (rival !== undefined) this.view.dropEdge(rival);
      this.view.addEdgeWithKey(edge, first, second, { ...attributes, weight });
    });
  }

  decode(defects: Bits, solution: Bits): void {
    checkLength(defects, this.graph.nodeCount, "defects");
    checkLength(solution, this.takenEdges.length, "solution");
    const odd = new Set(this.takenEnds);
    for (const node of defects.ones()) toggle(odd, String(node));
    // The boundary is one more node, which is odd if that makes the number of odd nodes even.
    if (odd.size % 2 === 1) toggle(odd, BOUNDARY_KEY);
    const terminals = [...odd];

    const mates = lightestPerfectMatching(terminals.length, this.pairsOf(terminals));
    if (!mates) throw noSolution();
    solution.copyFrom(this.takenEdges);
    mates.forEach((mate, terminal) => {
      if (mate < terminal) return;
      const path = dijkstra.bidirectional(this.view, terminals[terminal], terminals[mate]);
      for (const edge of this.edgesAlong(path)) solution.flip(Number(edge));
    });
  }

  predict(defects: Bits, observables: Bits): void {
    checkLength(observables, this.graph.observables?.columnCount ?? 0, "observables");
    const solution = new Bits(this.takenEdges.length);
    this.decode(defects, solution);
    observables.clear();
    this.graph.observables?.xorRows(solution, observables);
  }

  decodeReweighted(defects: Bits, changes: WeightChanges, solution: Bits): void {
    checkChanges(changes, this.takenEdges.length);
    const weights = this.graph.weights.slice();
    for (let at = 0; at < changes.count; at++) weights[changes.edges[at]] = changes.weights[at];
    (changes.count === 0 ? this : new ShortestPathSolver({ ...this.graph, weights })).decode(defects, solution);
  }

  private weightOf(edge: string): number {
    return this.view.getEdgeAttribute(edge, "weight");
  }

  private edgesAlong(path: readonly string[]): string[] {
    return path.slice(1).map((node, at) => this.view.edges(path[at], node)[0]);
  }

  private pairsOf(terminals: readonly string[]): Pair[] {
    return terminals.slice(0, -1).flatMap((source, first) => {
      const paths = dijkstra.singleSource(this.view, source);
      return terminals.flatMap((target, second): Pair[] => {
        if (second <= first || !paths[target]) return [];
        return [[first, second, this.edgesAlong(paths[target]).reduce((sum, edge) => sum + this.weightOf(edge), 0)]];
      });
    });
  }
}
