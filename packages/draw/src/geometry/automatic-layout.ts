import type { Code, Layout, Point } from "@gaugekit/core";
import { adjustLayout } from "./adjust-layout.js";
import { bounds, minus, plus, pointsOf } from "./points.js";
import { flattenSphere } from "./sphere.js";
import { hopsFrom, type Neighbours, stressLayout } from "./stress.js";

const GAP = 1.5;

/** Qubits, joined by the light generators and rank-3 edges, and through one further node by each heavy generator. */
function interactionGraph(code: Code): Neighbours {
  const neighbours = Array.from({ length: code.n }, () => new Set<number>());
  const { generators } = code.gauge;
  const supports = Array.from({ length: generators.length }, (_, at) => generators.termsAt(at).map(([qubit]) => qubit));
  for (const support of [...supports, ...(code.rank3Edges ?? [])]) {
    const hub = support.length > 3 ? neighbours.push(new Set(support)) - 1 : undefined;
    for (const qubit of support) {
      for (const other of hub === undefined ? support : [hub]) if (other !== qubit) neighbours[qubit].add(other);
    }
  }
  return neighbours.map((set) => [...set]);
}

function components(graph: Neighbours): number[][] {
  const hops = new Int32Array(graph.length).fill(-1);
  return graph.flatMap((_, node) => (hops[node] < 0 ? [hopsFrom(graph, node, hops)] : []));
}

/** Positions for a code that has none. The same code always gets the same ones. */
export function automaticLayout(code: Code): Layout {
  const graph = interactionGraph(code);
  const parts = components(graph).map((nodes) => {
    const local = new Map(nodes.map((node, at) => [node, at]));
    const part = nodes.map((node) => graph[node].map((other) => local.get(other) as number));
    const isSphere = code.lattice?.eulerCharacteristic === 2 && nodes.length === graph.length;
    const points = isSphere
      ? flattenSphere(stressLayout(part, 3))
      : adjustLayout(pointsOf(stressLayout(part, 2)), part);
    const [low, high] = bounds(points);
    return { nodes, points, low, size: plus(minus(high, low), [GAP, GAP]) };
  });
  const shelfWidth = Math.sqrt(parts.reduce((area, { size }) => area + size[0] * size[1], 0));
  const positions = new Float64Array(2 * code.n);
  let [x, y, shelfHeight] = [0, 0, 0];
  for (const { nodes, points, low, size } of parts) {
    if (x >= shelfWidth) [x, y, shelfHeight] = [0, y + shelfHeight, 0];
    const shift: Point = minus([x, y], low);
    nodes.forEach((node, at) => {
      if (node < code.n) positions.set(plus(points[at], shift), 2 * node);
    });
    x += size[0];
    shelfHeight = Math.max(shelfHeight, size[1]);
  }
  return { positions };
}
