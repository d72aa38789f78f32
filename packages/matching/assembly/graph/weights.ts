import { step } from "../memory";
import { BOUNDARY } from "../records";
import { wordsFor } from "../words";
import { Edge, Graph } from "./graph";

/** The largest weight becomes fewer than 2^24 half-units, but at least half as many. */
const PRECISION_BITS = 24;
/** Changed weights may be this much larger without a new scale, which keeps every weight within 2^30. */
const HEADROOM: f64 = 32;

/** A power of two, so that whole numbers and simple fractions stay exact. */
function scaleFor(largest: f64): f64 {
  const exponent = <i32>(reinterpret<u64>(largest) >>> 52) - 1023;
  return reinterpret<f64>((<u64>min(1023 + PRECISION_BITS - 1 - exponent, 2046)) << 52);
}

export function quantize(graph: Graph, magnitude: f64): i32 {
  // Adding 2^52 leaves the rounded integer in the low bits, without the range checks of a conversion.
  return (<i32>reinterpret<u64>(magnitude * graph.scale + 4503599627370496.0)) << 1;
}

function toggleTaken(graph: Graph, index: i32): void {
  const edge = step<Edge>(graph.edges, index);
  graph.takenEdges.flipBit(index);
  graph.takenObservables ^= graph.observables.get(index);
  if (edge.firstNode !== BOUNDARY) graph.takenDefects.flipBit(graph.indexOf(edge.firstNode));
  if (edge.secondNode !== BOUNDARY) graph.takenDefects.flipBit(graph.indexOf(edge.secondNode));
}

function install(graph: Graph, index: i32, weight: f64): void {
  if (weight < 0 !== graph.takenEdges.hasBit(index)) toggleTaken(graph, index);
  const edge = step<Edge>(graph.edges, index);
  const firstSlot = edge.firstSlot;
  const secondSlot = edge.secondSlot;
  if (abs(weight) < Infinity) {
    const units = quantize(graph, abs(weight));
    firstSlot.node = edge.secondNode;
    firstSlot.weight = units;
    secondSlot.node = edge.firstNode;
    secondSlot.weight = units;
  } else {
    firstSlot.node = edge.firstNode;
    secondSlot.node = edge.secondNode;
  }
}

function installAll(graph: Graph): void {
  for (let index = 0; index < graph.edgeCount; index++) install(graph, index, graph.weights.get(index));
}

/** The edge of the largest finite magnitude above zero, or −1. */
function findHeaviest(graph: Graph): i32 {
  let heaviest = -1;
  let largest: f64 = 0;
  for (let index = 0; index < graph.edgeCount; index++) {
    const magnitude = abs(graph.weights.get(index));
    if (magnitude > largest && magnitude < Infinity) {
      largest = magnitude;
      heaviest = index;
    }
  }
  return heaviest;
}

function magnitudeOf(graph: Graph, edge: i32): f64 {
  return edge < 0 ? 0 : abs(graph.weights.get(edge));
}

/** Installs the weights that the host has written. */
export function weigh(graph: Graph): void {
  graph.takenEdges.clear(wordsFor(graph.edgeCount));
  graph.takenDefects.clear(wordsFor(graph.nodeCount));
  graph.takenObservables = 0;
  graph.heaviestEdge = findHeaviest(graph);
  graph.largest = magnitudeOf(graph, graph.heaviestEdge);
  graph.scale = scaleFor(graph.largest);
  installAll(graph);
}

/** The largest finite magnitude among the changes, or NaN if one of them is not a change of an edge to a number. */
export function checkChanges(graph: Graph, count: i32): f64 {
  let largest: f64 = 0;
  for (let at = 0; at < count; at++) {
    const magnitude = abs(graph.changedWeights.get(at));
    if (<u32>graph.changedEdges.get(at) >= <u32>graph.edgeCount) return NaN;
    if (magnitude <= largest || magnitude === Infinity) continue;
    if (!(magnitude >= 0)) return NaN;
    largest = magnitude;
  }
  return largest;
}

function swapChange(graph: Graph, at: i32): void {
  const edge = graph.changedEdges.get(at);
  const weight = graph.changedWeights.get(at);
  graph.changedWeights.set(at, graph.weights.get(edge));
  graph.weights.set(edge, weight);
}

function installChanges(graph: Graph, count: i32, scale: f64): void {
  // Weights of zero and infinity are the same at every scale.
  const othersMove = scale !== graph.scale && graph.largest > 0;
  graph.scale = scale;
  if (othersMove) installAll(graph);
  else {
    for (let at = 0; at < count; at++) {
      const edge = graph.changedEdges.get(at);
      install(graph, edge, graph.weights.get(edge));
    }
  }
}

/** Swaps the changes in. The scale moves only if they would overflow it or leave most of it unused. */
export function applyChanges(graph: Graph, count: i32, largestChange: f64): void {
  for (let at = 0; at < count; at++) swapChange(graph, at);
  const compiled = graph.largest;
  let largest = compiled;
  if (largestChange / HEADROOM > compiled) largest = largestChange;
  else if (largestChange < compiled / 4 && magnitudeOf(graph, graph.heaviestEdge) !== compiled) {
    largest = magnitudeOf(graph, findHeaviest(graph));
  }
  installChanges(graph, count, scaleFor(largest));
}

export function revertChanges(graph: Graph, count: i32): void {
  for (let at = count - 1; at >= 0; at--) swapChange(graph, at);
  installChanges(graph, count, scaleFor(graph.largest));
}
