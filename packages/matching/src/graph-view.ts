import { BOUNDARY, type MatchingGraph } from "@gaugekit/core";
import { MultiUndirectedGraph } from "graphology";
import { checkGraph } from "./checks.js";

export const BOUNDARY_KEY = "boundary";

/** Nodes are keyed by number, but for `"boundary"`, which is there if an edge reaches it. So are edges. */
export type MatchingGraphView = MultiUndirectedGraph<{ anchor?: number }, { weight: number; observables: number[] }>;

/** A copy of a matching graph for graphology's algorithms and exporters. */
export function matchingGraphView(graph: MatchingGraph): MatchingGraphView {
  checkGraph(graph);
  const { nodeCount, ends, weights, observables, anchors } = graph;
  const view: MatchingGraphView = new MultiUndirectedGraph();
  for (let node = 0; node < nodeCount; node++) view.addNode(node, anchors ? { anchor: anchors[node] } : {});
  if (ends.includes(BOUNDARY)) view.addNode(BOUNDARY_KEY);
  const keyOf = (end: number): string | number => (end === BOUNDARY ? BOUNDARY_KEY : end);
  weights.forEach((weight, edge) => {
    const attributes = { weight, observables: Array.from(observables?.row(edge) ?? []) };
    view.addEdgeWithKey(edge, keyOf(ends[2 * edge]), keyOf(ends[2 * edge + 1]), attributes);
  });
  return view;
}
