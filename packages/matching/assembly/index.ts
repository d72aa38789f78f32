// The engine's entry points. src/engine/engine.ts describes them to TypeScript.

import { applyRules, revertRules } from "./graph/correlations";
import { connect, Graph } from "./graph/graph";
import { applyChanges, checkChanges, revertChanges, weigh } from "./graph/weights";
import { match } from "./mwpm/match";
import { unionFind } from "./union-find";
import { wordsFor } from "./words";

export { createRules, setRule } from "./graph/correlations";
export { createGraph } from "./graph/graph";
export { blossomDepth } from "./mwpm/depth";

const UNION_FIND = 1;
const CORRELATED = 2;

const SOLVED = 0;
const NO_SOLUTION = 1;
const BAD_CHANGE = 2;

export function build(graph: Graph): void {
  connect(graph);
  weigh(graph);
}

function resetSolution(graph: Graph): void {
  graph.solution.copyFrom(graph.takenEdges, wordsFor(graph.edgeCount));
}

/** Without `wantsEdges`, only the prediction is meaningful afterwards. */
export function solve(graph: Graph, method: i32, wantsEdges: bool): i32 {
  // A stray bit past the last node must not reach the memory of another graph.
  const last = graph.nodeCount >>> 5;
  if (graph.nodeCount & 31) graph.defects.set(last, graph.defects.get(last) & ~(-1 << graph.nodeCount));

  if (wantsEdges || method === CORRELATED) resetSolution(graph);
  if (!(method === UNION_FIND ? unionFind(graph) : match(graph))) return NO_SOLUTION;
  const causeCount = method === CORRELATED ? applyRules(graph) : 0;
  if (causeCount > 0) {
    if (wantsEdges) resetSolution(graph);
    match(graph);
    revertRules(graph, causeCount);
  }
  return SOLVED;
}

export function solveReweighted(graph: Graph, method: i32, changeCount: i32): i32 {
  const largestChange = checkChanges(graph, changeCount);
  if (!(largestChange >= 0)) return BAD_CHANGE;
  applyChanges(graph, changeCount, largestChange);
  const status = solve(graph, method, true);
  revertChanges(graph, changeCount);
  return status;
}
