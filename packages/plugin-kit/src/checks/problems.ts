import { Bits, BOUNDARY, type ColourCode, type MatchingGraph, type Random, SparseMatrix } from "@gaugekit/core";
import { asColex, honeycomb, squareHexagonDodecagon, squareOctagon } from "@gaugekit/lattices";

/** A problem for a base decoder, with the defects that each bit of a solution flips. */
export interface Trial {
  readonly name: string;
  readonly problem: MatchingGraph | ColourCode;
  readonly incidence: SparseMatrix;
}

export function edgeIncidence({ nodeCount, ends, weights }: MatchingGraph): SparseMatrix {
  const rows = Array.from(weights, (_, edge) => [ends[2 * edge], ends[2 * edge + 1]].filter((end) => end !== BOUNDARY));
  return SparseMatrix.fromRows(nodeCount, rows);
}

export function defectsOf({ incidence }: Trial, solution: Bits): Bits {
  const defects = new Bits(incidence.columnCount);
  incidence.xorRows(solution, defects);
  return defects;
}

/** Kinds of graph, each with the share of its edges that reach the boundary and a way to draw a weight. */
const GRAPH_KINDS: readonly (readonly [name: string, boundary: number, weigh: (draw: number) => number])[] = [
  ["graphs without a boundary", 0, (draw) => 1 + 5 * draw],
  ["graphs with a boundary", 0.2, (draw) => 1 + 5 * draw],
  ["graphs with zero weights", 0.1, (draw) => Math.floor(3 * draw)],
  ["graphs with negative weights", 0.1, (draw) => 6 * draw - 2],
  ["graphs with infinite weights", 0.1, (draw) => (Math.abs(draw - 0.5) > 0.35 ? (draw - 0.5) / 0 : 4 * draw)],
];

/** Drawn so sparsely that parallel edges, separate parts and lone nodes all come up. */
function randomGraph(
  nodeCount: number,
  boundary: number,
  weigh: (draw: number) => number,
  random: Random,
): MatchingGraph {
  const weights = Float64Array.from({ length: Math.ceil(1.5 * nodeCount) }, () => weigh(random.float()));
  const ends = Array.from(weights).flatMap(() => {
    const from = random.below(nodeCount);
    return [from, random.float() < boundary ? BOUNDARY : (from + 1 + random.below(nodeCount - 1)) % nodeCount];
  });
  const observables = SparseMatrix.fromRows(
    3,
    Array.from(weights, () => [random.below(3), random.below(3)]),
  );
  return { kind: "matching-graph", nodeCount, ends: Int32Array.from(ends), weights, observables };
}

function graphTrials(random: Random): Trial[] {
  return GRAPH_KINDS.flatMap(([name, boundary, weigh]) =>
    [2, 5, 12, 40].map((nodeCount) => {
      const problem = randomGraph(nodeCount, boundary, weigh, random);
      return { name, problem, incidence: edgeIncidence(problem) };
    }),
  );
}

function colourCodeTrials(): Trial[] {
  const lattices = {
    honeycomb: honeycomb(6),
    "square-octagon": squareOctagon(4),
    "square-hexagon-dodecagon": squareHexagonDodecagon(2),
  };
  return Object.entries(lattices).map(([name, lattice]) => {
    const { kind, neighbours, faceOf, faceCount } = asColex(lattice);
    const rows = Array.from(faceOf[0], (_, vertex) => faceOf.map((faces) => faces[vertex]));
    return {
      name: `colour codes on ${name}`,
      problem: { kind, neighbours, faceOf, faceCount },
      incidence: SparseMatrix.fromRows(faceCount, rows),
    };
  });
}

/** None for a kind of problem that a plugin made up. */
export function trialsFor(kind: string | undefined, random: Random): Trial[] {
  if (kind === "matching-graph") return graphTrials(random);
  return kind === "colour-code" ? colourCodeTrials() : [];
}
