import { type BaseDecoder, type Bits, BOUNDARY, type MatchingGraph, type Random, type Solver } from "@gaugekit/core";
import { demand } from "../suite/subject.js";
import { isIndex } from "./code-extras.js";

function requireGraph({ kind, nodeCount, ends, weights, observables }: MatchingGraph): void {
  demand(kind === "matching-graph", `It hands on a ${kind}, not a matching-graph.`);
  demand(ends.length === 2 * weights.length, "Its graph needs two ends and one weight for each edge.");
  demand(
    ends.every((end) => end === BOUNDARY || isIndex(end, nodeCount)),
    "An edge of its graph ends at no node.",
  );
  demand(!weights.some(Number.isNaN), "A weight of its graph is not a number.");
  demand(
    !observables || observables.rowCount === weights.length,
    "Its graph needs one row of observables for each edge.",
  );
}

/** Each node after the one that it hangs from, with the edge between them. The boundary is the last node, and a root. */
function spanningForest(ends: Int32Array, nodeCount: number): { node: number; edge: number }[] {
  const edgesAt = Array.from({ length: nodeCount + 1 }, (): number[] => []);
  ends.forEach((end, at) => {
    edgesAt[end].push(at >> 1);
  });
  const order: { node: number; edge: number }[] = [];
  const reached = new Set<number>();
  const reach = (node: number, edge: number): void => {
    if (!reached.has(node)) order.push({ node, edge });
    reached.add(node);
  };
  for (let root = nodeCount, next = 0; root >= 0; root--) {
    for (reach(root, -1); next < order.length; next++) {
      const { node } = order[next];
      for (const edge of edgesAt[node]) reach(ends[2 * edge] + ends[2 * edge + 1] - node, edge);
    }
  }
  return order;
}

/**
 * A base decoder that inspects what it is handed, and answers with a random solution, however heavy.
 * A sound lift turns any solution into an operator with the syndrome, so this reaches edges that a matcher avoids.
 */
export function randomSolutions(random: Random): BaseDecoder<MatchingGraph> {
  function compile(graph: MatchingGraph): Solver {
    requireGraph(graph);
    const { nodeCount, weights } = graph;
    const ends = graph.ends.map((end) => (end === BOUNDARY ? nodeCount : end));
    const leavesFirst = spanningForest(ends, nodeCount).reverse();

    function decode(defects: Bits, solution: Bits): void {
      demand(defects.length === nodeCount, `It hands on ${defects.length} defect bits for ${nodeCount} nodes.`);
      demand(
        solution.length === weights.length,
        `It expects ${solution.length} solution bits for ${weights.length} edges.`,
      );
      const odd = new Set(defects.ones());
      const use = (edge: number): void => {
        solution.flip(edge);
        for (const end of ends.subarray(2 * edge, 2 * edge + 2)) if (!odd.delete(end)) odd.add(end);
      };
      solution.clear();
      for (let edge = 0; edge < weights.length; edge++) if (random.float() < 0.25) use(edge);
      for (const { node, edge } of leavesFirst) if (edge >= 0 && odd.has(node)) use(edge);
      odd.delete(nodeCount);
      demand(
        odd.size === 0,
        `It projects a real error onto the defects [${defects.ones()}], which no edges can explain.`,
      );
    }

    return { decode, decodeReweighted: (defects: Bits, _: unknown, solution: Bits): void => decode(defects, solution) };
  }

  return { name: "any-solution", solves: "matching-graph", compile };
}
