import type { SparseMatrix } from "@gaugekit/core";
import type { CycleGraph } from "./cycle-graph.js";
import type { Task } from "./task.js";

const REMOVED = 0x7fffffff;

/** Breadth-first searches for a cycle whose labels do not cancel. Each root is removed after its turn. */
class CycleSearch {
  private readonly graph: CycleGraph;
  private readonly labels: Int32Array;
  /** The last turn that reached each node. */
  private readonly turns: Int32Array;
  private readonly depths: Int32Array;
  private readonly sums: Int32Array;
  private readonly parents: Int32Array;
  private readonly queue: Int32Array;
  private turn = 0;
  steps = 0;

  constructor(graph: CycleGraph, labels: Int32Array) {
    this.graph = graph;
    this.labels = labels;
    this.turns = new Int32Array(graph.nodeCount);
    this.depths = new Int32Array(graph.nodeCount);
    this.sums = new Int32Array(graph.nodeCount);
    this.parents = new Int32Array(graph.nodeCount);
    this.queue = new Int32Array(graph.nodeCount);
  }

  /** Nodes of which every such cycle holds one: it must use an edge that disagrees with the spanning forest. */
  roots(): Set<number> {
    const { sums, labels } = this;
    const { ends, order, parents, edgeCount } = this.graph;
    for (const node of order)
      sums[node] = parents[node] < 0 ? 0 : sums[ends[parents[node]]] ^ labels[parents[node] >>> 1];
    const roots = new Set<number>();
    for (let edge = 0; edge < edgeCount; edge++) {
      const [a, b] = [ends[2 * edge], ends[2 * edge + 1]];
      if ((sums[a] ^ sums[b]) !== labels[edge] && !roots.has(a)) roots.add(b);
    }
    return roots;
  }

  /** The edges of the shortest such closed walk through `root`, if it has fewer than `limit`. */
  from(root: number, limit: number): number[] | undefined {
    const { turns, depths, sums, parents, queue, labels } = this;
    const { ends } = this.graph;
    const { starts, entries } = this.graph.halfEdges;
    const turn = ++this.turn;
    let shortest = limit;
    let closing = -1;
    let size = 1;
    queue[0] = root;
    turns[root] = turn;
    depths[root] = 0;
    sums[root] = 0;
    for (let next = 0; next < size && 2 * depths[queue[next]] + 1 < shortest; next++) {
      const node = queue[next];
      for (let at = starts[node]; at < starts[node + 1]; at++) {
        const half = entries[at];
        const other = ends[half ^ 1];
        const sum = sums[node] ^ labels[half >>> 1];
        if (turns[other] < turn) {
          turns[other] = turn;
          depths[other] = depths[node] + 1;
          sums[other] = sum;
          parents[other] = half;
          queue[size++] = other;
        } else if (turns[other] === turn && sums[other] !== sum && depths[node] + depths[other] + 1 < shortest) {
          shortest = depths[node] + depths[other] + 1;
          closing = half;
        }
      }
    }
    turns[root] = REMOVED;
    this.steps = 8 * size;
    if (closing < 0) return undefined;
    const walk = [closing >>> 1];
    for (const end of [ends[closing], ends[closing ^ 1]]) {
      for (let node = end; node !== root; node = ends[parents[node]]) walk.push(parents[node] >>> 1);
    }
    return walk;
  }
}

/**
 * The length of the shortest cycle whose edges' rows of `labels` do not sum to zero, or `limit` if
 * none is shorter. Each improvement is reported to `onCycle` as a list of edges.
 */
export function* shortestCycle(
  graph: CycleGraph,
  labels: SparseMatrix,
  limit: number,
  onCycle?: (edges: number[]) => void,
): Task<number> {
  const edgesOfLabel = labels.transpose();
  let shortest = limit;
  for (let first = 0; first < labels.columnCount; first += 32) {
    const words = new Int32Array(graph.edgeCount);
    for (let label = first; label < Math.min(first + 32, labels.columnCount); label++) {
      for (const edge of edgesOfLabel.row(label)) words[edge] |= 1 << label;
    }
    const search = new CycleSearch(graph, words);
    for (const root of search.roots()) {
      const walk = search.from(root, shortest);
      if (walk) {
        shortest = walk.length;
        onCycle?.(walk);
      }
      yield search.steps;
    }
    yield graph.edgeCount;
  }
  return shortest;
}
