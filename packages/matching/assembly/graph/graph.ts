// A graph's records. Each node's edges lie side by side as slots, so that four are scanned at once, and whatever a scan
// does not read lies in arrays of its own.

import { none, reserve, step } from "../memory";
import { Event, LANES, NOWHERE, Node, OUTSIDE, Slot, Trail } from "../records";
import { Doubles, Words, wordsFor } from "../words";

/** Past this many bytes of nodes and slots, a shot waits more for memory than for arithmetic. */
const CACHED_BYTES: usize = 1 << 20;

/** Where an edge lies in the adjacency lists. An end that needs no slot writes to a spare one. */
@unmanaged
export class Edge {
  firstSlot: Slot;
  secondSlot: Slot;
  firstNode: Node;
  secondNode: Node;

  switchOn(units: i32): void {
    this.firstSlot.set(this.secondNode, units);
    this.secondSlot.set(this.firstNode, units);
  }
}

/** The host reads the first fields by position: see src/engine/engine.ts. */
@unmanaged
export class Graph {
  /** The host writes them for each call, which may change them. */
  defects: Words;
  solution: Words;
  weights: Doubles;
  /** The first 32 observables of each edge. */
  observables: Words;
  /** The changes of one call, or a solution as a list. */
  changedEdges: Words;
  changedWeights: Doubles;
  /** Until the graph is built, this holds the ends of the edges. */
  edges: Edge;
  /** The first 32 observables of the last solution. */
  prediction: i32;
  listedCount: i32;

  nodeCount: i32;
  edgeCount: i32;
  /** After the graph's own come a node that holds the spare slots, and then `boundary`. */
  nodes: Node;
  boundary: Node;
  slots: Slot;
  /** For each slot: twice its edge, plus one if that flips an observable. */
  labels: Words;
  /** A byte for each node, which is set while a shot's defects are scanned. */
  defectFlags: usize;
  /** Two bits for each edge, all clear between shots: whether it is listed, and whether it is in the solution. */
  listMarks: Words;
  exceedsCache: bool;
  /** Negative edges are taken in advance, and may be given back at the opposite weight. */
  takenEdges: Words;
  takenDefects: Words;
  takenObservables: i32;
  /** Whether some edge may be taken. */
  hasTakenEdges: bool;
  /** Whether some edge may weigh nothing. */
  hasFreeEdges: bool;
  /** The largest finite magnitude among the compiled weights. */
  largest: f64;
  /** Whether some weight is so much smaller than the largest that rounding has blurred it. */
  isCoarse: bool;
  /** The units of the paths in the last solution. */
  spent: i64;
  /** All that depends on the weights lies in this many bytes from `slots` on, so that one copy restores it. */
  weighedBytes: usize;
  /** None until it is first needed. */
  backup: usize;

  labelOf(slot: Slot): i32 {
    return load<i32>(
      changetype<usize>(this.labels) + ((changetype<usize>(slot) - changetype<usize>(this.slots)) >>> 1),
    );
  }

  indexOf(node: Node): i32 {
    return <i32>((changetype<usize>(node) - changetype<usize>(this.nodes)) / offsetof<Node>());
  }

  /** Flips the bits of an edge's nodes. */
  flipEnds(index: i32, bits: Words): void {
    const edge = step<Edge>(this.edges, index);
    if (edge.firstNode !== this.boundary) bits.flipBit(this.indexOf(edge.firstNode));
    if (edge.secondNode !== this.boundary) bits.flipBit(this.indexOf(edge.secondNode));
  }

  /** One step gives each node at most an event and a trail, each slot an event, and each defect a few records. */
  bytesPerStep(defectCount: i32): u64 {
    return 32 * (<u64>this.nodeCount + <u64>this.edgeCount) + 208 * <u64>defectCount + 1024;
  }
}

export function reserveWords(count: i32): Words {
  return changetype<Words>(reserve((<u64>count) << 2));
}

/** Padded, so that it can be read four words at a time. */
function reserveBits(count: i32): Words {
  const words = wordsFor(count) + 3;
  const bits = reserveWords(words);
  bits.clear(words);
  return bits;
}

export function reserveRecords<T>(count: i32): T {
  return changetype<T>(reserve(<u64>count * offsetof<T>()));
}

export function createGraph(nodeCount: i32, edgeCount: i32): Graph {
  const graph = reserveRecords<Graph>(1);
  memory.fill(changetype<usize>(graph), 0, offsetof<Graph>());
  graph.nodeCount = nodeCount;
  graph.edgeCount = edgeCount;
  graph.defects = reserveBits(nodeCount);
  graph.defectFlags = changetype<usize>(reserveBits(8 * (nodeCount + 2)));
  graph.solution = reserveBits(edgeCount);
  graph.listMarks = reserveBits(2 * edgeCount);
  graph.weights = changetype<Doubles>(reserveWords(2 * edgeCount));
  graph.observables = reserveWords(edgeCount);
  graph.changedEdges = reserveWords(edgeCount);
  graph.changedWeights = changetype<Doubles>(reserveWords(2 * edgeCount));
  graph.nodes = reserveRecords<Node>(nodeCount + 2);
  graph.boundary = step<Node>(graph.nodes, nodeCount + 1);
  graph.edges = reserveRecords<Edge>(edgeCount);
  return graph;
}

export function vacate(node: Node): void {
  node.region = NOWHERE;
  node.offset = 0;
  node.event = none<Event>();
  node.trail = none<Trail>();
}

function placeSlot(graph: Graph, edge: i32, node: Node, other: Node): Slot {
  if (node === graph.boundary || node === other) return step<Node>(graph.nodes, graph.nodeCount).firstSlot;
  const slot = step<Slot>(node.firstSlot, -1);
  node.firstSlot = slot;
  const index = <i32>((changetype<usize>(slot) - changetype<usize>(graph.slots)) / offsetof<Slot>());
  graph.labels.set(index, 2 * edge + i32(graph.observables.get(edge) !== 0));
  return slot;
}

function nodeAt(graph: Graph, index: i32): Node {
  return index < 0 ? graph.boundary : step<Node>(graph.nodes, index);
}

function padded(degree: i32, least: i32): i32 {
  return max(least, (degree + LANES - 1) & -LANES);
}

/** While the graph is built, a node's `offset` holds its degree. */
function countSlots(graph: Graph, least: i32): i32 {
  let count = 0;
  for (let index = 0; index <= graph.nodeCount; index++) count += padded(nodeAt(graph, index).offset, least);
  return count;
}

/** A scan of varying length ends in a mispredicted branch, so lists are padded further if that adds a quarter or less. */
function commonLength(graph: Graph): i32 {
  let longest = 0;
  for (let index = 0; index < graph.nodeCount; index++) longest = max(longest, nodeAt(graph, index).offset);
  const length = padded(longest, LANES);
  return 4 * <i64>length * graph.nodeCount <= 5 * <i64>countSlots(graph, LANES) ? length : LANES;
}

function reserveSlots(graph: Graph, count: i32): void {
  graph.slots = reserveRecords<Slot>(count);
  graph.takenEdges = reserveBits(graph.edgeCount);
  graph.takenDefects = reserveBits(graph.nodeCount);
  graph.labels = reserveWords(count);
  graph.boundary.firstSlot = graph.slots;
  graph.weighedBytes = changetype<usize>(graph.labels) - changetype<usize>(graph.slots);
  graph.exceedsCache = graph.weighedBytes + <usize>graph.nodeCount * offsetof<Node>() > CACHED_BYTES;
}

/** Lays out the adjacency lists, by a counting sort of the ends that the host has written. */
export function connect(graph: Graph): void {
  const ends = changetype<Words>(graph.edges);
  for (let node = graph.nodes; node !== graph.boundary; node = step<Node>(node, 1)) vacate(node);
  vacate(graph.boundary);
  graph.boundary.region = OUTSIDE;
  graph.boundary.source = OUTSIDE;
  for (let at = 0; at < 2 * graph.edgeCount; at++) {
    if (ends.get(at) >= 0 && ends.get(at) !== ends.get(at ^ 1)) nodeAt(graph, ends.get(at)).offset++;
  }
  const least = commonLength(graph);
  reserveSlots(graph, countSlots(graph, least));
  let start = graph.slots;
  for (let node = graph.nodes; node !== graph.boundary; node = step<Node>(node, 1)) {
    node.firstSlot = step<Slot>(start, node.offset);
    start = step<Slot>(start, padded(node.offset, least));
    for (let slot = node.firstSlot; slot !== start; slot = step<Slot>(slot, 1)) slot.set(node, 0);
    node.offset = 0;
  }
  // Going backwards, a record overwrites only ends that have been read.
  for (let index = graph.edgeCount - 1; index >= 0; index--) {
    const firstNode = nodeAt(graph, max(ends.get(2 * index), ends.get(2 * index + 1)));
    const secondNode = nodeAt(graph, min(ends.get(2 * index), ends.get(2 * index + 1)));
    const edge = step<Edge>(graph.edges, index);
    edge.firstNode = firstNode;
    edge.secondNode = secondNode;
    edge.firstSlot = placeSlot(graph, index, firstNode, secondNode);
    edge.secondSlot = placeSlot(graph, index, secondNode, firstNode);
  }
}
