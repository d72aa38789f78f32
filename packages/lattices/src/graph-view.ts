import type { Lattice, Layout, PauliLetter } from "@gaugekit/core";
import { MultiUndirectedGraph } from "graphology";
import { asFlagMap } from "./flag-map/check.js";
import type { FlagMap } from "./flag-map/flag-map.js";
import { layOut } from "./flag-map/geometry.js";
import { firstMembers } from "./flag-map/orbits.js";
import type { Hypergraph } from "./hypergraph/hypergraph.js";

type Position = { x?: number; y?: number };

function positionOf(layout: Layout | undefined, item: number): Position {
  return layout ? { x: layout.positions[2 * item], y: layout.positions[2 * item + 1] } : {};
}

/** A graphology copy of a lattice. Keys are the numbers of its vertices and edges; an edge lists its two faces. */
export function latticeGraph(
  lattice: Lattice,
): MultiUndirectedGraph<Position & { label: number }, { faces: [number, number] }> {
  const { vertexOf, edgeOf, faceOf, s0, s2, geometry, vertexLabels } = lattice.patch
    ? (lattice as FlagMap)
    : asFlagMap(lattice);
  const graph: ReturnType<typeof latticeGraph> = new MultiUndirectedGraph();
  const flags = firstMembers(vertexOf);
  const layout = layOut(geometry, flags.length, (vertex, plane) => plane.triangle(flags[vertex])[0]);
  for (const vertex of flags.keys()) {
    graph.addNode(vertex, { label: vertexLabels?.[vertex] ?? vertex, ...positionOf(layout, vertex) });
  }
  for (const [edge, flag] of firstMembers(edgeOf).entries()) {
    graph.addEdgeWithKey(edge, vertexOf[flag], vertexOf[s0[flag]], { faces: [faceOf[flag], faceOf[s2[flag]]] });
  }
  return graph;
}

/** A graphology copy of a hypergraph's links. Keys are the numbers of its qubits and link operators. */
export function linkGraph(
  hypergraph: Hypergraph,
  layout?: Layout,
): MultiUndirectedGraph<Position, { letter: PauliLetter; hyperedge: number }> {
  const graph: ReturnType<typeof linkGraph> = new MultiUndirectedGraph();
  for (let qubit = 0; qubit < hypergraph.qubitCount; qubit++) graph.addNode(qubit, positionOf(layout, qubit));
  for (const [hyperedge, { letter, qubits }] of hypergraph.edges.entries()) {
    for (let at = 0; at < (qubits.length === 2 ? 1 : 3); at++) {
      graph.addEdgeWithKey(graph.size, qubits[at], qubits[(at + 1) % qubits.length], { letter, hyperedge });
    }
  }
  return graph;
}
