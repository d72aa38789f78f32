// Weights as integers. Growth must be exact for two regions to agree that they touch, so each weight is rounded to an
// even number of units. A negative edge is taken in advance, and its magnitude is the cost of giving it back.

import { step } from "../memory";
import { Doubles } from "../words";
import { Edge, Graph } from "./graph";

/** The largest weight becomes an even number of units from 2^23 to 2^24. */
const PRECISION_BITS = 23;
/** No weight may reach this many half-units. That leaves room for changed weights 32 times the largest. */
export const OVERFLOW: u32 = 1 << 28;
/** Rounding can move a weight of fewer units than this by more than 10^-5 of itself. */
export const COARSE_UNITS = 1 << 17;

/** A power of two, so that whole numbers and simple fractions stay exact. */
export function scaleFor(largest: f64): f64 {
  const exponent = <i32>(reinterpret<u64>(largest) >>> 52) - 1023;
  return reinterpret<f64>((<u64>min(1023 + PRECISION_BITS - 1 - exponent, 2046)) << 52);
}

const TWO_TO_THE_52: f64 = 4503599627370496;

/** The nearest whole number, without the range checks of a conversion. It is huge for a negative or huge value. */
export function roundFast(value: f64): u64 {
  return reinterpret<u64>(value + TWO_TO_THE_52) - reinterpret<u64>(TWO_TO_THE_52);
}

export function toUnits(halfUnits: f64): i32 {
  return (<i32>roundFast(halfUnits)) << 1;
}

/** Whether some weight is so small at this scale that rounding blurs it. */
export function anyCoarse(weights: Doubles, count: i32, scale: f64): bool {
  for (let at = 0; at < count; at++) {
    const magnitude = abs(weights.get(at));
    if (magnitude > 0 && magnitude * scale < COARSE_UNITS / 2) return true;
  }
  return false;
}

function toggleTaken(graph: Graph, index: i32): void {
  graph.hasTakenEdges = true;
  graph.takenEdges.flipBit(index);
  graph.takenObservables ^= graph.observables.get(index);
  graph.flipEnds(index, graph.takenDefects);
}

/** Gives an edge a weight and returns its units. If the scale cannot hold it, the edge is switched off: −1. */
export function install(graph: Graph, index: i32, weight: f64, scale: f64): i32 {
  if (i32(weight < 0) !== i32(graph.takenEdges.hasBit(index))) toggleTaken(graph, index);
  const edge = step<Edge>(graph.edges, index);
  const halfUnits = abs(weight) * scale;
  if (halfUnits < <f64>OVERFLOW) {
    const units = toUnits(halfUnits);
    edge.switchOn(units);
    if (units === 0) graph.hasFreeEdges = true;
    return units;
  }
  edge.firstSlot.node = edge.firstNode;
  edge.secondSlot.node = edge.secondNode;
  return -1;
}

export function installAll(graph: Graph, scale: f64): void {
  for (let index = 0; index < graph.edgeCount; index++) install(graph, index, graph.weights.get(index), scale);
}

/** Installs the weights that the host has written. */
export function weigh(graph: Graph): void {
  graph.largest = graph.weights.largestFinite(graph.edgeCount);
  const scale = scaleFor(graph.largest);
  graph.isCoarse = anyCoarse(graph.weights, graph.edgeCount, scale);
  installAll(graph, scale);
}
