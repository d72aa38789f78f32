import { DisjointSets, type Hypergraph } from "@gaugekit/lattices";

interface SearchTree {
  readonly depths: Int32Array;
  /** Each vertex's edge towards the root. */
  readonly parentEdges: Int32Array;
}

function otherEnd({ edges }: Hypergraph, edge: number, vertex: number): number {
  return edges[edge].qubits[0] + edges[edge].qubits[1] - vertex;
}

function breadthFirstTree(graph: Hypergraph): SearchTree {
  const depths = new Int32Array(graph.qubitCount).fill(-1);
  const parentEdges = new Int32Array(graph.qubitCount).fill(-1);
  const edgeTables = Object.values(graph.edgeOf);
  const queue = [0];
  depths[0] = 0;
  for (const vertex of queue) {
    for (const edgeOf of edgeTables) {
      const next = otherEnd(graph, edgeOf[vertex], vertex);
      if (depths[next] >= 0) continue;
      depths[next] = depths[vertex] + 1;
      parentEdges[next] = edgeOf[vertex];
      queue.push(next);
    }
  }
  return { depths, parentEdges };
}

function closeInTree(graph: Hypergraph, { depths, parentEdges }: SearchTree, edge: number): number[] {
  const cycle = [edge];
  let [deeper, other] = graph.edges[edge].qubits;
  while (deeper !== other) {
    if (depths[deeper] < depths[other]) [deeper, other] = [other, deeper];
    cycle.push(parentEdges[deeper]);
    deeper = otherEnd(graph, parentEdges[deeper], deeper);
  }
  return cycle;
}

/**
 * Short cycles, as lists of edges, that span the surface's homology. Of the edges outside a search
 * tree, those that close the longest loops join the faces into a second tree; 2 − χ are left over.
 */
export function nonContractibleCycles(
  graph: Hypergraph,
  facesOfEdge: readonly (readonly [number, number])[],
  faceCount: number,
): number[][] {
  const tree = breadthFirstTree(graph);
  const inTree = new Set(tree.parentEdges);
  const loopLengths = graph.edges.map(({ qubits }) => tree.depths[qubits[0]] + tree.depths[qubits[1]]);
  const chords = [...loopLengths.keys()].filter((edge) => !inTree.has(edge));
  chords.sort((a, b) => loopLengths[b] - loopLengths[a]);

  const regions = new DisjointSets(faceCount);
  const leftOver = chords.filter((edge) => !regions.join(...facesOfEdge[edge]));
  return leftOver.reverse().map((edge) => closeInTree(graph, tree, edge));
}
