// The graph of an error model usually falls apart into sectors, such as the X and the Z detectors of a surface code,
// which faults join but no edge does. Correlated matching takes them in turn, so the connected parts are dealt to two
// sectors, in such a way that a fault's edges in different parts lie in different sectors wherever that is possible.

import { BOUNDARY, type MatchingGraph, SparseMatrix } from "@gaugekit/core";
import { DisjointSets } from "@gaugekit/core/internal/algebra/disjoint-sets";

export interface Sector {
  readonly graph: MatchingGraph;
  /** One row per fault: its edges in this sector. */
  readonly faultEdges: SparseMatrix;
  /** The number of each edge in the whole graph. */
  readonly edges: Int32Array;
}

export interface Sectors {
  /** The first has the observables, as far as one sector can. */
  readonly sectors: readonly Sector[];
  /** For each node: twice its number in its sector, plus the number of that sector. */
  readonly places: Int32Array;
}

/**
 * Puts two nodes on the same side, or `apart`, unless their sides are already related. Item 2·node + side stands for
 * "the node is on that side", so the root of item 2·node is twice its component's lowest node, plus its side.
 */
function relate(sides: DisjointSets, first: number, second: number, apart: 0 | 1): void {
  const a = sides.find(2 * first);
  const b = sides.find(2 * second);
  if (a >>> 1 === b >>> 1) return;
  sides.join(Math.max(a, b), Math.min(a, b) ^ apart);
  sides.join(Math.max(a, b) ^ 1, Math.min(a, b) ^ apart ^ 1);
}

/** The sector of each node, and then that of the edges without a node. */
function dealNodes({ nodeCount, ends, weights, observables }: MatchingGraph, faultEdges: SparseMatrix): Uint8Array {
  const sides = new DisjointSets(2 * (nodeCount + 2));
  const nodeOf = (edge: number): number => nodeOfEdge(ends, edge, nodeCount);
  for (let at = 0; at < ends.length; at++) if (ends[at] !== BOUNDARY) relate(sides, ends[at], nodeOf(at >>> 1), 0);
  const { starts, entries } = faultEdges;
  for (let fault = 0; fault < faultEdges.rowCount; fault++) {
    for (let at = starts[fault] + 1; at < starts[fault + 1]; at++) {
      relate(sides, nodeOf(entries[at - 1]), nodeOf(entries[at]), 1);
    }
  }
  const firstSector = nodeCount + 1;
  for (let edge = 0; edge < weights.length; edge++) {
    if (observables?.rowWeight(edge)) relate(sides, nodeOf(edge), firstSector, 0);
  }
  const firstSide = sides.find(2 * firstSector);
  return new Uint8Array(nodeCount + 1).map((_, node) => (sides.find(2 * node) ^ firstSide) & 1);
}

function nodeOfEdge(ends: Int32Array, edge: number, nodeCount: number): number {
  const node = Math.max(ends[2 * edge], ends[2 * edge + 1]);
  return node === BOUNDARY ? nodeCount : node;
}

/** The columns of one sector. `places` is as in {@link Sectors}, for edges. */
function selectColumns(matrix: SparseMatrix, places: Int32Array, sector: number, columnCount: number): SparseMatrix {
  const starts = new Int32Array(matrix.starts.length);
  const entries = new Int32Array(matrix.entries.length);
  let size = 0;
  for (let row = 0; row < matrix.rowCount; row++) {
    for (let at = matrix.starts[row]; at < matrix.starts[row + 1]; at++) {
      const place = places[matrix.entries[at]];
      if ((place & 1) === sector) entries[size++] = place >>> 1;
    }
    starts[row + 1] = size;
  }
  return new SparseMatrix(columnCount, starts, entries.subarray(0, size));
}

function number(length: number, sectorOf: (index: number) => number): { places: Int32Array; counts: number[] } {
  const counts = [0, 0];
  const places = new Int32Array(length).map((_, index) => 2 * counts[sectorOf(index)]++ + sectorOf(index));
  return { places, counts };
}

/** `faultEdges` has one row per fault: its edges. There are always two sectors, of which one may be empty. */
export function splitIntoSectors(graph: MatchingGraph, faultEdges: SparseMatrix): Sectors {
  const { nodeCount, ends, weights, observables } = graph;
  const sectorOfNode = dealNodes(graph, faultEdges);
  const nodes = number(nodeCount, (node) => sectorOfNode[node]);
  const { places, counts } = number(weights.length, (edge) => sectorOfNode[nodeOfEdge(ends, edge, nodeCount)]);
  const sectors = counts.map((edgeCount, sector): Sector => {
    const edges = new Int32Array(edgeCount);
    for (let edge = 0; edge < places.length; edge++)
      if ((places[edge] & 1) === sector) edges[places[edge] >>> 1] = edge;
    const renumber = (node: number): number => (node === BOUNDARY ? BOUNDARY : nodes.places[node] >>> 1);
    return {
      graph: {
        kind: "matching-graph",
        nodeCount: nodes.counts[sector],
        ends: new Int32Array(2 * edgeCount).map((_, at) => renumber(ends[2 * edges[at >>> 1] + (at & 1)])),
        weights: new Float64Array(edgeCount).map((_, edge) => weights[edges[edge]]),
        observables: observables?.selectRows(edges),
      },
      faultEdges: selectColumns(faultEdges, places, sector, edgeCount),
      edges,
    };
  });
  return { sectors, places: nodes.places };
}
