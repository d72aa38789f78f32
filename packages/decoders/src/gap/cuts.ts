/**
 * Where a graph's observables lie. Adding the observables of a spanning forest's paths to each edge
 * changes no cycle's class, and leaves a label of zero on all edges but a few. On a code with
 * boundaries those few lead to the boundary. On a closed surface they form cuts, far from the
 * forest's roots, one of which every logical cycle crosses an odd number of times.
 */
import { BOUNDARY, SparseMatrix } from "@gaugekit/core";
import { DisjointSets } from "@gaugekit/core/internal/algebra/disjoint-sets";

/** A graph's shape. A set of observables is the bits of a bigint. */
export interface LabelledGraph {
  /** Two nodes per edge, of which the second may be the boundary. */
  readonly ends: Int32Array;
  readonly edgesOfNode: SparseMatrix;
  readonly labels: readonly bigint[];
}

/** A breadth-first search. */
export interface Forest {
  readonly order: readonly number[];
  /** For each node, the edge by which it was reached, or −1. */
  readonly parentEdges: Int32Array;
  readonly depths: Int32Array;
  readonly roots: Int32Array;
}

export interface Cut {
  readonly edges: Int32Array;
  /** For each of `edges`, which of its ends, 0 or 1, is on the left of the cut. */
  readonly leftEnds: Uint8Array;
}

export function labelledGraph(nodeCount: number, ends: Int32Array, observables: SparseMatrix): LabelledGraph {
  const nodes = Array.from({ length: observables.rowCount }, (_, edge) =>
    ends.subarray(2 * edge, 2 * edge + 2).filter((node) => node !== BOUNDARY),
  );
  const labels = Array.from(observables.rows(), (row) => row.reduce((label, at) => label | (1n << BigInt(at)), 0n));
  return { ends, edgesOfNode: SparseMatrix.fromRows(nodeCount, nodes).transpose(), labels };
}

/** Grows trees from all the nodes of a group at once, and then from those of the next that are still unreached. */
export function growForest(
  { ends, edgesOfNode }: LabelledGraph,
  groups: Iterable<Iterable<number>>,
  skipped?: ReadonlySet<number>,
): Forest {
  const { starts, entries, rowCount } = edgesOfNode;
  const [parentEdges, depths, roots] = [-1, 0, -1].map((value) => new Int32Array(rowCount).fill(value));
  const order: number[] = [];
  let next = 0;
  for (const group of groups) {
    for (const root of group) if (roots[root] < 0) roots[root] = order[order.push(root) - 1];
    for (; next < order.length; next++) {
      const node = order[next];
      for (let at = starts[node]; at < starts[node + 1]; at++) {
        const edge = entries[at];
        const other = ends[2 * edge] + ends[2 * edge + 1] - node;
        if (other === BOUNDARY || roots[other] >= 0 || skipped?.has(edge)) continue;
        parentEdges[other] = edge;
        depths[other] = depths[node] + 1;
        roots[other] = roots[node];
        order.push(other);
      }
    }
  }
  return { order, parentEdges, depths, roots };
}

/** One tree for each connected piece, from the first of `nodes` that is in it. */
export function spanningForest(graph: LabelledGraph, nodes: Iterable<number>): Forest {
  return growForest(
    graph,
    Array.from(nodes, (node) => [node]),
  );
}

/** Labels that are zero on the forest, and on one boundary edge of each tree. */
export function relabel({ ends, labels }: LabelledGraph, { order, parentEdges, roots }: Forest): bigint[] {
  const paths: bigint[] = new Array(roots.length).fill(0n);
  for (const node of order) {
    const edge = parentEdges[node];
    if (edge >= 0) paths[node] = paths[ends[2 * edge] + ends[2 * edge + 1] - node] ^ labels[edge];
  }
  const exits = new Map<number, bigint>();
  return labels.map((label, edge) => {
    const [first, second] = [ends[2 * edge], ends[2 * edge + 1]];
    if (second !== BOUNDARY) return label ^ paths[first] ^ paths[second];
    const exit = exits.get(roots[first]) ?? label ^ paths[first];
    exits.set(roots[first], exit);
    return label ^ paths[first] ^ exit;
  });
}

/** The edges of each label but zero. */
export function groupByLabel(labels: readonly bigint[]): Map<bigint, number[]> {
  const groups = new Map<bigint, number[]>();
  for (const [edge, label] of labels.entries()) {
    if (label !== 0n && !groups.get(label)?.push(edge)) groups.set(label, [edge]);
  }
  return groups;
}

/** The two ends of an edge of the cut are on opposite sides. Other nodes take the side of those nearest to them. */
function orient(graph: LabelledGraph, edges: Int32Array): Cut {
  const { ends, edgesOfNode } = graph;
  // Item 2v says that node v is on the left, and 2v + 1 that it is on the right.
  const sides = new DisjointSets(2 * edgesOfNode.rowCount);
  const relate = (first: number, second: number, differ: number): void => {
    if (second === BOUNDARY || sides.find(2 * first) === sides.find(2 * second + 1 - differ)) return;
    sides.join(2 * first, 2 * second + differ);
    sides.join(2 * first + 1, 2 * second + 1 - differ);
  };
  for (const edge of edges) relate(ends[2 * edge], ends[2 * edge + 1], 1);
  const cut = new Set(edges);
  const rim = [...edges].flatMap((edge) => [ends[2 * edge], ends[2 * edge + 1]]).filter((node) => node !== BOUNDARY);
  const { order, roots } = growForest(graph, [rim], cut);
  for (const node of order) {
    for (const edge of edgesOfNode.row(node)) {
      const other = ends[2 * edge] + ends[2 * edge + 1] - node;
      if (other !== BOUNDARY && !cut.has(edge)) relate(roots[node], roots[other], 0);
    }
  }
  const isRight = (node: number): boolean => sides.find(2 * node) > sides.find(2 * node + 1);
  return { edges, leftEnds: Uint8Array.from(edges, (edge) => Number(isRight(ends[2 * edge]))) };
}

/** One cut for each independent label. The commonest labels make the basis, which keeps the cuts apart. */
export function findCuts(graph: LabelledGraph, labels: readonly bigint[]): Cut[] {
  const basis: { label: bigint; pivot: bigint; cuts: bigint }[] = [];
  const cuts: number[][] = [];
  for (const [label, edges] of [...groupByLabel(labels)].sort(([, a], [, b]) => b.length - a.length)) {
    let [rest, crossed] = [label, 0n];
    for (const known of basis) {
      if (rest & known.pivot) [rest, crossed] = [rest ^ known.label, crossed ^ known.cuts];
    }
    if (rest !== 0n) {
      const own = 1n << BigInt(cuts.push([]) - 1);
      basis.push({ label: rest, pivot: rest & -rest, cuts: crossed ^ own });
      crossed = own;
    }
    for (let at = 0; crossed !== 0n; at++, crossed >>= 1n) {
      if (crossed & 1n) for (const edge of edges) cuts[at].push(edge);
    }
  }
  return cuts.map((edges) => orient(graph, Int32Array.from(edges)));
}
