// The engine's entry points. src/engine/engine.ts describes them to TypeScript.

import { hadDefects } from "./flood/shot";
import { beginSolution, EDGE_BITS, EDGE_LIST, PREDICTION } from "./flood/solution";
import { applyChanges, areValid, mayBeCoarse, revertChanges } from "./graph/changes";
import { connect, Graph } from "./graph/graph";
import { applyImplications, Implications, revertImplications } from "./graph/implications";
import { COARSE_UNITS, weigh } from "./graph/weights";
import { match } from "./mwpm/match";
import { unionFind } from "./union-find";

export { createGraph } from "./graph/graph";
export { buildImplications, createImplications } from "./graph/implications";
export { blossomDepth } from "./mwpm/depth";

const UNION_FIND = 1;

const SOLVED = 0;
const NO_SOLUTION = 1;
const BAD_CHANGE = 2;
/** Solved, but the solution is so light that the rounding of weights may have chosen it. */
const IMPRECISE = 3;

/** Returns whether some weight is negative. */
export function build(graph: Graph): bool {
  connect(graph);
  weigh(graph);
  return graph.hasTakenEdges;
}

function run(graph: Graph, method: i32): bool {
  // A stray bit past the last node must not reach the memory of another graph.
  const last = graph.nodeCount >>> 5;
  if (graph.nodeCount & 31) graph.defects.set(last, graph.defects.get(last) & ~(-1 << graph.nodeCount));
  return method === UNION_FIND ? unionFind(graph) : match(graph);
}

function isLight(graph: Graph): bool {
  return graph.spent < COARSE_UNITS && hadDefects;
}

/** Without `wantsEdges`, only the prediction is meaningful afterwards. */
export function solve(graph: Graph, method: i32, wantsEdges: bool): i32 {
  beginSolution(graph, wantsEdges ? EDGE_BITS : PREDICTION);
  if (!run(graph, method)) return NO_SOLUTION;
  return graph.isCoarse && isLight(graph) ? IMPRECISE : SOLVED;
}

export function solveReweighted(graph: Graph, method: i32, changeCount: i32): i32 {
  if (!areValid(graph, changeCount)) return BAD_CHANGE;
  applyChanges(graph, changeCount);
  beginSolution(graph, EDGE_BITS);
  const isSolved = run(graph, method);
  revertChanges(graph, changeCount);
  if (!isSolved) return NO_SOLUTION;
  return isLight(graph) && mayBeCoarse(graph, changeCount) ? IMPRECISE : SOLVED;
}

/** Lists the edges of the solution. The graph must have no negative weight. */
export function solveImplied(graph: Graph, method: i32, implications: Implications, causeCount: i32): i32 {
  beginSolution(graph, EDGE_LIST);
  const fits = applyImplications(graph, implications, causeCount);
  if (!fits) revertImplications(graph, implications);
  const isSolved = run(graph, method);
  revertImplications(graph, implications);
  if (!isSolved) return NO_SOLUTION;
  if (!fits) return BAD_CHANGE;
  return isLight(graph) && (graph.isCoarse || (causeCount > 0 && graph.spent > 0)) ? IMPRECISE : SOLVED;
}
