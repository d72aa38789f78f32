// Correlated matching's changes of weight, as @gaugekit/core's decoding/implications.ts defines them. Each cause raises
// the odds o of its targets to (o + r) / (1 + o r), and the weight is −ln o. Most targets have one cause in a shot, so
// that weight is worked out beforehand, and only a target with several costs a logarithm.

import { keepLoads } from "../flood/prefetch";
import { flipListed } from "../flood/solution";
import { step } from "../memory";
import { Slot } from "../records";
import { Doubles, Words } from "../words";
import { Edge, Graph, reserveRecords, reserveWords } from "./graph";
import { OVERFLOW, scaleFor, toUnits } from "./weights";

@unmanaged
class Implication {
  firstSlot: Slot;
  secondSlot: Slot;
  /** The target's weight when this is its only cause. It may be negative. */
  units: i32;
}

/** An edge whose weight is changed in this shot. */
@unmanaged
class Change {
  implication: Implication;
  units: i32;
  original: i32;
  hasOdds: bool;
  odds: f64;
}

/** The host reads the first fields by position: see src/engine/engine.ts. */
@unmanaged
export class Implications {
  starts: Words;
  /** Until they are built, this holds the targets. */
  records: Implication;
  raises: Doubles;
  priorOdds: Doubles;
  /** The causes of one call. */
  causes: Words;

  changes: Change;
}

export function createImplications(graph: Graph, causeCount: i32, count: i32): Implications {
  const implications = reserveRecords<Implications>(1);
  implications.starts = reserveWords(causeCount + 1);
  implications.records = reserveRecords<Implication>(count);
  implications.raises = changetype<Doubles>(reserveWords(2 * count));
  implications.priorOdds = changetype<Doubles>(reserveWords(2 * graph.edgeCount));
  implications.causes = reserveWords(causeCount);
  implications.changes = reserveRecords<Change>(min(count, graph.edgeCount));
  return implications;
}

function combine(odds: f64, raise: f64): f64 {
  return (odds + raise) / (1 + odds * raise);
}

/** Set once a weight is too large for the graph's scale. */
let overflowed = false;

function unitsOf(graph: Graph, odds: f64): i32 {
  const weight = -Math.log(odds);
  const halfUnits = abs(weight) * scaleFor(graph.largest);
  if (!(halfUnits < <f64>OVERFLOW)) overflowed = true;
  // An odd number stands for a negative weight, which may round to zero.
  return toUnits(halfUnits) + i32(weight < 0);
}

/** Completes what the host has written. False if this graph's shots need the general way of changing weights. */
export function buildImplications(graph: Graph, implications: Implications, count: i32): bool {
  overflowed = false;
  // Going backwards, a record overwrites only targets that have been read.
  for (let at = count - 1; at >= 0; at--) {
    const target = changetype<Words>(implications.records).get(at);
    const edge = step<Edge>(graph.edges, target);
    if (edge.firstNode === edge.secondNode) return false;
    const record = step<Implication>(implications.records, at);
    record.firstSlot = edge.firstSlot;
    record.secondSlot = edge.secondSlot;
    record.units = unitsOf(graph, combine(implications.priorOdds.get(target), implications.raises.get(at)));
  }
  return !overflowed;
}

function edgeOf(graph: Graph, record: Implication): i32 {
  return graph.labelOf(record.firstSlot) >>> 1;
}

function raiseOf(implications: Implications, record: Implication): f64 {
  const bytes = changetype<usize>(record) - changetype<usize>(implications.records);
  return implications.raises.get(<i32>(bytes / offsetof<Implication>()));
}

function addCause(graph: Graph, implications: Implications, change: Change, record: Implication): void {
  if (!change.hasOdds) {
    change.hasOdds = true;
    change.odds = combine(implications.priorOdds.get(edgeOf(graph, record)), raiseOf(implications, change.implication));
  }
  change.odds = combine(change.odds, raiseOf(implications, record));
  change.units = unitsOf(graph, change.odds);
}

function prefetchRecords(implications: Implications, from: i32, to: i32): void {
  let sum = 0;
  for (let at = from; at < to; at++) {
    const cause = implications.causes.get(at);
    sum += step<Implication>(implications.records, implications.starts.get(cause)).units;
    sum += step<Implication>(implications.records, implications.starts.get(cause + 1) - 1).units;
  }
  keepLoads(sum);
}

/** Lists the changes. Meanwhile a changed edge's first slot holds the address of its change, plus one, as its weight. */
function listChanges(graph: Graph, implications: Implications, causeCount: i32): Change {
  let next = implications.changes;
  for (let at = 0; at < causeCount; at++) {
    if (graph.exceedsCache && (at & 63) === 0) prefetchRecords(implications, at, min(causeCount, at + 64));
    const cause = implications.causes.get(at);
    const end = step<Implication>(implications.records, implications.starts.get(cause + 1));
    let record = step<Implication>(implications.records, implications.starts.get(cause));
    for (; record !== end; record = step<Implication>(record, 1)) {
      const weight = record.firstSlot.weight;
      if (weight & 1) addCause(graph, implications, changetype<Change>(weight - 1), record);
      else {
        next.implication = record;
        next.units = record.units;
        next.original = weight;
        next.hasOdds = false;
        record.firstSlot.weight = changetype<i32>(next) + 1;
        next = step<Change>(next, 1);
      }
    }
  }
  return next;
}

let endChange = changetype<Change>(0);
let hadFreeEdges = false;

/**
 * Changes the weights for the causes that the host has written, and takes the edges that turn negative. The solution
 * must have begun as a list. False if a weight is too large, when the changes must still be reverted.
 */
export function applyImplications(graph: Graph, implications: Implications, causeCount: i32): bool {
  overflowed = false;
  hadFreeEdges = graph.hasFreeEdges;
  endChange = listChanges(graph, implications, causeCount);
  for (let change = implications.changes; change !== endChange; change = step<Change>(change, 1)) {
    const record = change.implication;
    const units = change.units & ~1;
    record.firstSlot.weight = units;
    record.secondSlot.weight = units;
    if (units === 0) graph.hasFreeEdges = true;
    if (change.units & 1) {
      flipListed(graph, edgeOf(graph, record));
      graph.flipEnds(edgeOf(graph, record), graph.defects);
    }
  }
  return !overflowed;
}

export function revertImplications(graph: Graph, implications: Implications): void {
  for (let change = implications.changes; change !== endChange; change = step<Change>(change, 1)) {
    change.implication.firstSlot.weight = change.original;
    change.implication.secondSlot.weight = change.original;
  }
  graph.hasFreeEdges = hadFreeEdges;
}
