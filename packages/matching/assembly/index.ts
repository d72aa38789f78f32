// The engine's entry points. src/engine/engine.ts describes them to TypeScript.

import { hadDefects } from "./flood/shot";
import { applyChanges, areValid, mayBeCoarse, revertChanges } from "./graph/changes";
import { applyRules, revertRules } from "./graph/correlations";
import { connect, Graph } from "./graph/graph";
import { COARSE_UNITS, weigh } from "./graph/weights";
import { match } from "./mwpm/match";
import { unionFind } from "./union-find";
import { wordsFor } from "./words";

export { createRules, setRule } from "./graph/correlations";
export { createGraph } from "./graph/graph";
export { blossomDepth } from "./mwpm/depth";

const MWPM = 0;
const UNION_FIND = 1;
const CORRELATED = 2;

const SOLVED = 0;
const NO_SOLUTION = 1;
const BAD_CHANGE = 2;
/** Solved, but the solution is so light that the rounding of weights may have chosen it. */
const BLURRED = 3;

export function build(graph: Graph): void {
  connect(graph);
  weigh(graph);
}

function run(graph: Graph, method: i32, wantsEdges: bool): bool {
  // A stray bit past the last node must not reach the memory of another graph.
  const last = graph.nodeCount >>> 5;
  if (graph.nodeCount & 31) graph.defects.set(last, graph.defects.get(last) & ~(-1 << graph.nodeCount));
  if (wantsEdges) graph.solution.copyFrom(graph.takenEdges, wordsFor(graph.edgeCount));
  return method === UNION_FIND ? unionFind(graph) : match(graph);
}

function solveCorrelated(graph: Graph, wantsEdges: bool): i32 {
  if (!run(graph, MWPM, true)) return NO_SOLUTION;
  const causeCount = applyRules(graph);
  if (causeCount > 0) run(graph, MWPM, wantsEdges);
  revertRules(graph, causeCount);
  return SOLVED;
}

function isLight(graph: Graph): bool {
  return graph.spent < COARSE_UNITS && hadDefects;
}

/** Without `wantsEdges`, only the prediction is meaningful afterwards. */
export function solve(graph: Graph, method: i32, wantsEdges: bool): i32 {
  if (method === CORRELATED) return solveCorrelated(graph, wantsEdges);
  if (!run(graph, method, wantsEdges)) return NO_SOLUTION;
  return graph.isCoarse && isLight(graph) ? BLURRED : SOLVED;
}

export function solveReweighted(graph: Graph, method: i32, changeCount: i32): i32 {
  if (!areValid(graph, changeCount)) return BAD_CHANGE;
  applyChanges(graph, changeCount);
  const isSolved = run(graph, method, true);
  revertChanges(graph, changeCount);
  if (!isSolved) return NO_SOLUTION;
  return isLight(graph) && mayBeCoarse(graph, changeCount) ? BLURRED : SOLVED;
}
