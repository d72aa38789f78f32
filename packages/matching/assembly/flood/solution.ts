// The edges of a solution. Slots are collected first and looked up many at a time, because on a large graph each look-up
// misses the cache, and the processor can wait for many at once only in a loop whose branches it predicts.

import { Graph } from "../graph/graph";
import { Slot } from "../records";
import { Words, wordsFor } from "../words";

/** The forms of a solution. Each includes the prediction. */
export const PREDICTION = 0;
export const EDGE_BITS = 1;
/** In `changedEdges`, for a graph without taken edges. */
export const EDGE_LIST = 2;

const CAPACITY = 256;
const WAITING = changetype<Words>(memory.data(4 * CAPACITY, 4));

let waitingCount = 0;
let form = PREDICTION;

export function beginSolution(graph: Graph, wanted: i32): void {
  form = wanted;
  waitingCount = 0;
  graph.prediction = graph.takenObservables;
  graph.spent = 0;
  graph.listedCount = 0;
  if (wanted === EDGE_BITS) graph.solution.copyFrom(graph.takenEdges, wordsFor(graph.edgeCount));
}

function waitingSlot(at: i32): Slot {
  return changetype<Slot>(WAITING.get(at));
}

/** Adds an edge to a solution in the form of a list, or takes it out again. */
export function flipListed(graph: Graph, edge: i32): void {
  const marks = graph.listMarks.get(edge >>> 4);
  const listed = 1 << (2 * edge);
  graph.listMarks.set(edge >>> 4, (marks | listed) ^ (listed << 1));
  if ((marks & listed) === 0) graph.changedEdges.set(graph.listedCount++, edge);
}

function lookUpWaiting(graph: Graph): void {
  const count = waitingCount;
  waitingCount = 0;
  let prediction = graph.prediction;
  for (let at = 0; at < count; at++) {
    const label = graph.labelOf(waitingSlot(at));
    // Most edges flip no observable. They all read the first entry, which stays in the cache.
    const mask = -(label & 1);
    prediction ^= graph.observables.get((label >>> 1) & mask) & mask;
  }
  graph.prediction = prediction;
  if (form === PREDICTION && !graph.isCoarse) return;
  let spent = graph.spent;
  for (let at = 0; at < count; at++) {
    const edge = graph.labelOf(waitingSlot(at)) >>> 1;
    spent += waitingSlot(at).weight;
    if (form === EDGE_LIST) flipListed(graph, edge);
    else graph.solution.flipBit(edge);
  }
  graph.spent = spent;
}

export function useSlot(graph: Graph, slot: Slot): void {
  WAITING.set(waitingCount++, changetype<i32>(slot));
  if (waitingCount === CAPACITY) lookUpWaiting(graph);
}

export function endSolution(graph: Graph): void {
  lookUpWaiting(graph);
  let kept = 0;
  for (let at = 0, count = graph.listedCount; at < count; at++) {
    const edge = graph.changedEdges.get(at);
    const marks = graph.listMarks.get(edge >>> 4);
    graph.listMarks.set(edge >>> 4, marks & ~(3 << (2 * edge)));
    graph.changedEdges.set(kept, edge);
    kept += (marks >>> (2 * edge + 1)) & 1;
  }
  graph.listedCount = kept;
}
