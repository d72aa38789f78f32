import { type CodeBlueprint, checkQubitLimit, type Lattice } from "@gaugekit/core";
import {
  asColex,
  type Colex,
  createHypergraph,
  cycleOperator,
  type Hypergraph,
  layOut,
  linkOperators,
  uniformOperator,
} from "@gaugekit/lattices";
import { nonContractibleCycles } from "./cycles.js";
import { cubicSchedule, honeycombSchedule } from "./schedule.js";

/** Qubit v is vertex v. Stabilizer f is face f, and the 2 − χ non-local ones follow. */
export interface CubicStructure {
  readonly kind: "cubic";
  readonly colex: Colex;
  /** Its edges are the generators: the XX links, the YY links, the ZZ links. */
  readonly hypergraph: Hypergraph;
}

/** The letter of each colour of edge and face. */
export const LETTERS = ["X", "Y", "Z"] as const;

export function buildCubic(lattice: Lattice): CodeBlueprint<CubicStructure> {
  checkQubitLimit(lattice.vertexCount);
  const colex = asColex(lattice);
  const { vertexCount: n, neighbours, faces, flagOf } = colex;
  const links = LETTERS.flatMap((letter, colour) =>
    [...neighbours[colour].entries()].filter(([from, to]) => from < to).map((qubits) => ({ letter, qubits })),
  );
  const hypergraph = createHypergraph(n, links);
  const structure: CubicStructure = { kind: "cubic", colex, hypergraph };
  const linkSides = links.map(({ letter, qubits }) => facesBeside(colex, LETTERS.indexOf(letter), qubits[0]));
  return {
    n,
    generators: linkOperators(hypergraph),
    stabilizers: [
      ...faces.map(({ colour, vertices }) => uniformOperator(LETTERS[colour], vertices)),
      ...nonContractibleCycles(hypergraph, linkSides, faces.length).map((cycle) => cycleOperator(hypergraph, cycle)),
    ],
    symmetries: [{ name: "faces", nodes: faces.map((_, face) => [face]) }],
    schedule: () => cubicSchedule(colex),
    schedules: { honeycomb: honeycombSchedule },
    layout: layOut(colex.lattice.geometry, n, (vertex, geometry) => geometry.triangle(flagOf[0][vertex])[0]),
    structure,
  };
}

/** The two faces on a vertex's edge of this colour, which are those that the colour's letter flips there. */
export function facesBeside({ faceOf }: Colex, colour: number, vertex: number): [number, number] {
  return [faceOf[(colour + 1) % 3][vertex], faceOf[(colour + 2) % 3][vertex]];
}
