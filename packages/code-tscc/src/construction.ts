import {
  type CodeBlueprint,
  checkQubitLimit,
  type Lattice,
  type Layout,
  type PauliTerm,
  type Symmetry,
} from "@gaugekit/core";
import type { ContractibleStructure } from "@gaugekit/decoders";
import {
  asColex,
  between,
  type Colex,
  createHypergraph,
  distanceBetween,
  type Hyperedge,
  type Hypergraph,
  layOut,
  linkOperators,
  rank3EdgesOf,
  uniformOperator,
} from "@gaugekit/lattices";
import { tsccSchedule } from "./schedule.js";

/** Qubit 3v + c is the corner of vertex v in its face of colour c. Face f has stabilizers 2f (W1) and 2f + 1 (W2). */
export interface TsccStructure extends ContractibleStructure {
  readonly contraction: Colex;
  /** The XX links, the YY links, and then each vertex's rank-3 edge. */
  readonly hypergraph: Hypergraph;
}

const COLOURS = [0, 1, 2];

function corner(vertex: number, colour: number): number {
  return 3 * vertex + (colour % 3);
}

/** In a face of colour c, edges of colour c + 1 carry XX and those of colour c + 2 carry YY. */
function expandVertices({ vertexCount, neighbours }: Colex): Hypergraph {
  const edges: Hyperedge[] = [];
  for (const [at, letter] of (["X", "Y"] as const).entries()) {
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      for (const colour of COLOURS) {
        const next = neighbours[(colour + at + 1) % 3][vertex];
        if (vertex < next) edges.push({ letter, qubits: [corner(vertex, colour), corner(next, colour)] });
      }
    }
  }
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    edges.push({ letter: "Z", qubits: COLOURS.map((colour) => corner(vertex, colour)) });
  }
  return createHypergraph(3 * vertexCount, edges);
}

function* faceStabilizers({ faces }: Colex): Generator<PauliTerm[]> {
  for (const { colour, vertices } of faces) {
    yield uniformOperator(
      "Z",
      vertices.map((vertex) => corner(vertex, colour)),
    );
    yield vertices.flatMap((vertex): PauliTerm[] => [
      [corner(vertex, colour), "Y"],
      [corner(vertex, colour + 1), "Y"],
      [corner(vertex, colour + 2), "X"],
    ]);
  }
}

/** For colour a: W1 on the faces of colour a, W3 = W1·W2 on colour a + 1, and W2 on colour a + 2. */
function colourSymmetries({ faces }: Colex): Symmetry[] {
  return COLOURS.map((own) => ({
    name: `colour-${own}`,
    nodes: faces.map(
      ({ colour }, face) => [[2 * face], [2 * face, 2 * face + 1], [2 * face + 1]][(colour - own + 3) % 3],
    ),
  }));
}

/** In edge lengths. It makes the sides of a rank-3 edge about as long as the links. */
const CORNER_INSET = 0.31;
const MAX_INSET_OF_RADIUS = 0.45;

function layOutCorners({ lattice, vertexCount, flagOf }: Colex): Layout | undefined {
  return layOut(lattice.geometry, 3 * vertexCount, (qubit, geometry) => {
    const flag = flagOf[qubit % 3][Math.floor(qubit / 3)];
    const [vertex, middle, centre] = geometry.triangle(flag);
    const [sameVertex, otherMiddle] = geometry.triangle(lattice.s1[flag]);
    const edgeLength = distanceBetween(vertex, middle) + distanceBetween(sameVertex, otherMiddle);
    return between(
      vertex,
      centre,
      Math.min(MAX_INSET_OF_RADIUS, (CORNER_INSET * edgeLength) / distanceBetween(vertex, centre)),
    );
  });
}

/** Expands each vertex of a 2-colex into a rank-3 edge. */
export function buildTscc(lattice: Lattice): CodeBlueprint<TsccStructure> {
  checkQubitLimit(3 * lattice.vertexCount);
  const colex = asColex(lattice);
  const hypergraph = expandVertices(colex);
  return {
    n: hypergraph.qubitCount,
    generators: linkOperators(hypergraph),
    stabilizers: [...faceStabilizers(colex)],
    symmetries: colourSymmetries(colex),
    schedule: () => tsccSchedule(colex),
    schedules: { trimmed: () => ({ ...tsccSchedule(colex), trim: true, derive: true }) },
    layout: layOutCorners(colex),
    rank3Edges: rank3EdgesOf(hypergraph),
    structure: { contraction: colex, hypergraph },
  };
}
