// New weights for one call. They go straight into the adjacency lists, and the compiled weights stay as they are.

import { reserve, step } from "../memory";
import { Edge, Graph } from "./graph";
import { anyCoarse, install, installAll, OVERFLOW, roundFast, scaleFor } from "./weights";

/** From this share of the edges on, copying all the lists back is quicker than undoing each change. */
const COPY_SHARE = 16;
/** When every edge changes and none has this many units, a finer scale is worth a second pass. */
const SMALL_UNITS = 1 << 20;

let restoresByCopy = false;
let isRescaled = false;
let takenObservables = 0;
let hadTakenEdges = false;
let hadFreeEdges = false;

/** Whether every change gives an edge a number. */
export function areValid(graph: Graph, count: i32): bool {
  const edgeCount = <u32>graph.edgeCount;
  const edges = graph.changedEdges;
  const weights = graph.changedWeights;
  let at = 0;
  let highest = i32x4.splat(0);
  let missing = i32x4.splat(0);
  for (; at + 4 <= count; at += 4) {
    const first = v128.load(changetype<usize>(weights) + ((<usize>at) << 3));
    const second = v128.load(changetype<usize>(weights) + ((<usize>at) << 3), 16);
    highest = i32x4.max_u(highest, edges.getFour(at));
    missing = v128.or(missing, v128.or(f64x2.ne(first, first), f64x2.ne(second, second)));
  }
  for (; at < count; at++) if (<u32>edges.get(at) >= edgeCount || !(abs(weights.get(at)) >= 0)) return false;
  return !v128.any_true(v128.or(missing, i32x4.ge_u(highest, i32x4.splat(edgeCount))));
}

/** The OR of the units of the changes installed so far, or −1 once a finite one is too large for the scale. */
let union = 0;

/** The usual case, in a loop free of calls: positive weights on edges that are not taken. Returns where it stops. */
function installPlain(graph: Graph, from: i32, count: i32, scale: f64): i32 {
  const edges = graph.edges;
  const changedEdges = graph.changedEdges;
  const changedWeights = graph.changedWeights;
  const taken = graph.takenEdges;
  let seen = 0;
  let at = from;
  for (; at < count; at++) {
    const index = changedEdges.get(at);
    const halfUnits = roundFast(changedWeights.get(at) * scale);
    if (halfUnits - 1 >= OVERFLOW - 1 || taken.hasBit(index)) break;
    const units = (<i32>halfUnits) << 1;
    step<Edge>(edges, index).switchOn(units);
    seen |= units;
  }
  union |= seen;
  return at;
}

function installChanges(graph: Graph, count: i32, scale: f64): void {
  union = 0;
  for (let at = 0; at < count; at++) {
    at = installPlain(graph, at, count, scale);
    if (at === count) return;
    const weight = graph.changedWeights.get(at);
    const units = install(graph, graph.changedEdges.get(at), weight, scale);
    if (units >= 0 || abs(weight) < Infinity) union |= units;
  }
}

function prepareCopy(graph: Graph): void {
  restoresByCopy = true;
  if (graph.backup !== 0) return;
  graph.backup = reserve(graph.weighedBytes);
  memory.copy(graph.backup, changetype<usize>(graph.slots), graph.weighedBytes);
}

export function applyChanges(graph: Graph, count: i32): void {
  restoresByCopy = false;
  isRescaled = false;
  takenObservables = graph.takenObservables;
  hadTakenEdges = graph.hasTakenEdges;
  hadFreeEdges = graph.hasFreeEdges;
  if (count >= graph.edgeCount / COPY_SHARE) prepareCopy(graph);
  installChanges(graph, count, scaleFor(graph.largest));
  if (union >= 0 && (count < graph.edgeCount || union >= SMALL_UNITS)) return;

  // Weights of zero and infinity are the same at every scale.
  const largest = graph.changedWeights.largestFinite(count);
  if (largest === 0) return;
  const scale = scaleFor(largest);
  isRescaled = true;
  if (graph.largest > 0) {
    if (!restoresByCopy) {
      undoEach(graph, count);
      prepareCopy(graph);
    }
    installAll(graph, scale);
  }
  installChanges(graph, count, scale);
}

/** Whether rounding may blur some weight while the changes hold. */
export function mayBeCoarse(graph: Graph, count: i32): bool {
  return graph.isCoarse || isRescaled || anyCoarse(graph.changedWeights, count, scaleFor(graph.largest));
}

function undoEach(graph: Graph, count: i32): void {
  const scale = scaleFor(graph.largest);
  for (let at = 0; at < count; at++) {
    const edge = graph.changedEdges.get(at);
    install(graph, edge, graph.weights.get(edge), scale);
  }
}

export function revertChanges(graph: Graph, count: i32): void {
  if (restoresByCopy) memory.copy(changetype<usize>(graph.slots), graph.backup, graph.weighedBytes);
  else undoEach(graph, count);
  graph.takenObservables = takenObservables;
  graph.hasTakenEdges = hadTakenEdges;
  graph.hasFreeEdges = hadFreeEdges;
}
