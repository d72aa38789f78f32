import { none, reserve, step } from "../memory";
import { BOUNDARY, Event, LANES, NOWHERE, Node, Slot, Trail } from "../records";
import { Doubles, Words, wordsFor } from "../words";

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

/** What using a slot's edge does. Labels lie in an array beside the slots, out of the way of the scans. */
@unmanaged
export class Label {
  edge: i32;
  observables: i32;
}

/** The host reads the first fields by position: see src/engine/engine.ts. */
@unmanaged
export class Graph {
  defects: Words;
  solution: Words;
  weights: Doubles;
  /** The first 32 observables of each edge. */
  observables: Words;
  /** The changes of one call. While the graph is built, `changedWeights` holds the ends of the edges. */
  changedEdges: Words;
  changedWeights: Doubles;
  /** The first 32 observables of the last solution. */
  prediction: i32;

  nodeCount: i32;
  edgeCount: i32;
  nodes: Node;
  edges: Edge;
  slots: Slot;
  labels: Label;
  /** Negative edges are taken in advance, and may be given back at the opposite weight. */
  takenEdges: Words;
  takenDefects: Words;
  takenObservables: i32;
  /** Scratch space, a bit for each node. */
  oddNodes: Words;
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
  backup: usize;
  hasBackup: bool;
  /** For correlated matching: where the rules of each edge start. */
  ruleStarts: Words;
  rules: usize;

  labelOf(slot: Slot): Label {
    return changetype<Label>(
      changetype<usize>(slot) + (changetype<usize>(this.labels) - changetype<usize>(this.slots)),
    );
  }

  indexOf(node: Node): i32 {
    return <i32>((changetype<usize>(node) - changetype<usize>(this.nodes)) / offsetof<Node>());
  }

  /** One step gives each node at most an event, a trail, a region and two blossoms, and each slot one event. */
  get bytesPerStep(): usize {
    return 192 * <usize>this.nodeCount + 32 * <usize>this.edgeCount + 1024;
  }
}

export function reserveWords(count: i32): Words {
  return changetype<Words>(reserve((<usize>count) << 2));
}

/** Cleared, and padded so that it can be read four words at a time. */
function reserveBits(count: i32): Words {
  const words = wordsFor(count) + 3;
  const bits = reserveWords(words);
  bits.clear(words);
  return bits;
}

function reserveRecords<T>(count: i32): T {
  return changetype<T>(reserve(<usize>count * offsetof<T>()));
}

export function createGraph(nodeCount: i32, edgeCount: i32): Graph {
  const graph = reserveRecords<Graph>(1);
  graph.nodeCount = nodeCount;
  graph.edgeCount = edgeCount;
  graph.defects = reserveBits(nodeCount);
  graph.oddNodes = reserveBits(nodeCount);
  graph.solution = reserveBits(edgeCount);
  graph.weights = changetype<Doubles>(reserveWords(2 * edgeCount));
  graph.observables = reserveWords(edgeCount);
  graph.changedEdges = reserveWords(edgeCount);
  graph.changedWeights = changetype<Doubles>(reserveWords(2 * edgeCount));
  graph.nodes = reserveRecords<Node>(nodeCount + 1);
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
  if (node === BOUNDARY || node === other) return step<Node>(graph.nodes, graph.nodeCount).firstSlot;
  const slot = step<Slot>(node.firstSlot, -1);
  node.firstSlot = slot;
  graph.labelOf(slot).edge = edge;
  graph.labelOf(slot).observables = graph.observables.get(edge);
  return slot;
}

function nodeAt(graph: Graph, index: i32): Node {
  return index < 0 ? BOUNDARY : step<Node>(graph.nodes, index);
}

function padded(degree: i32): i32 {
  return max(LANES, (degree + LANES - 1) & -LANES);
}

/** While the graph is built, a node's `offset` holds its degree. */
function reserveSlots(graph: Graph): void {
  let count = 0;
  for (let index = 0; index <= graph.nodeCount; index++) count += padded(nodeAt(graph, index).offset);
  graph.slots = reserveRecords<Slot>(count);
  graph.takenEdges = reserveBits(graph.edgeCount);
  graph.takenDefects = reserveBits(graph.nodeCount);
  graph.labels = reserveRecords<Label>(count);
  graph.weighedBytes = changetype<usize>(graph.labels) - changetype<usize>(graph.slots);
  graph.backup = reserve(graph.weighedBytes);
}

/** Lays out the adjacency lists, by a counting sort of the ends that the host has written. */
export function connect(graph: Graph): void {
  const ends = changetype<Words>(graph.changedWeights);
  for (let index = 0; index <= graph.nodeCount; index++) nodeAt(graph, index).offset = 0;
  for (let at = 0; at < 2 * graph.edgeCount; at++) {
    if (ends.get(at) >= 0 && ends.get(at) !== ends.get(at ^ 1)) nodeAt(graph, ends.get(at)).offset++;
  }
  reserveSlots(graph);
  let start = graph.slots;
  for (let index = 0; index <= graph.nodeCount; index++) {
    const node = nodeAt(graph, index);
    node.firstSlot = step<Slot>(start, node.offset);
    start = step<Slot>(start, padded(node.offset));
    for (let slot = node.firstSlot; slot !== start; slot = step<Slot>(slot, 1)) slot.set(node, 0);
    vacate(node);
  }
  for (let index = graph.edgeCount - 1; index >= 0; index--) {
    const edge = step<Edge>(graph.edges, index);
    edge.firstNode = nodeAt(graph, max(ends.get(2 * index), ends.get(2 * index + 1)));
    edge.secondNode = nodeAt(graph, min(ends.get(2 * index), ends.get(2 * index + 1)));
    edge.firstSlot = placeSlot(graph, index, edge.firstNode, edge.secondNode);
    edge.secondSlot = placeSlot(graph, index, edge.secondNode, edge.firstNode);
  }
}
