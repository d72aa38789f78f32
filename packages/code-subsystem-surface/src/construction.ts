import {
  type CodeBlueprint,
  checkQubitLimit,
  InputError,
  type Lattice,
  type PauliTerm,
  type Symmetry,
} from "@gaugekit/core";
import {
  asFlagMap,
  type FlagMap,
  firstMembers,
  layOut,
  requireDegrees,
  twoColourFlags,
  uniformOperator,
} from "@gaugekit/lattices";
import { surfaceSchedule } from "./schedule.js";

/** A corner of the lattice, which is one gauge generator. */
export interface Corner {
  readonly letter: "X" | "Z";
  readonly face: number;
  /** The qubits of its vertex and of its two edges. */
  readonly qubits: readonly [vertex: number, edge: number, nextEdge: number];
  /** The flag of this corner that lies on its first edge. */
  readonly flag: number;
}

/** The vertices' qubits come before the edges'. Face f has stabilizers 2f (X) and 2f + 1 (Z). */
export interface SubsystemSurfaceStructure {
  readonly kind: "subsystem-surface";
  readonly lattice: FlagMap;
  /** In the order of the generators: all the X corners, then all the Z corners. */
  readonly corners: readonly Corner[];
}

const LETTERS = ["X", "Z"] as const;

/** Neighbours round a vertex differ, and so do neighbours round a face. */
function colourCorners(lattice: FlagMap): Corner[] {
  const { s1, vertexOf, edgeOf, faceOf, vertexCount } = lattice;
  const needs = "A subsystem surface code needs";
  requireDegrees(
    lattice,
    "vertex",
    (degree) => degree === 4,
    `${needs} degree 4 at every vertex`,
    "The transform medial makes any graph 4-valent.",
  );
  requireDegrees(
    lattice,
    "face",
    (sides) => sides % 2 === 0,
    `${needs} even faces`,
    "X and Z corners must alternate round each face.",
  );
  const { states, conflict } = twoColourFlags(lattice, ["s0", "s2"]);
  if (conflict >= 0) {
    throw new InputError(
      `${needs} X and Z corners that alternate round every vertex and face, but two ways round the surface give different colours to the corner of ${lattice.describe("face", conflict)} at ${lattice.describe("vertex", conflict)}.`,
    );
  }
  const flags = [...s1.keys()].filter((flag) => flag < s1[flag]);
  return LETTERS.flatMap((letter, state) =>
    flags
      .filter((flag) => states[flag] === state)
      .map(
        (flag): Corner => ({
          letter,
          face: faceOf[flag],
          qubits: [vertexOf[flag], vertexCount + edgeOf[flag], vertexCount + edgeOf[s1[flag]]],
          flag,
        }),
      ),
  );
}

/** Construction 4. */
export function buildSubsystemSurface(given: Lattice): CodeBlueprint<SubsystemSurfaceStructure> {
  const lattice = asFlagMap(given);
  const { vertexCount, edgeCount, faceCount } = lattice;
  const n = vertexCount + edgeCount;
  checkQubitLimit(n);
  const corners = colourCorners(lattice);
  const generators = corners.map(({ letter, qubits }) => uniformOperator(letter, qubits));
  const stabilizers = Array.from({ length: 2 * faceCount }, (): PauliTerm[] => []);
  for (const [at, { letter, face }] of corners.entries()) {
    stabilizers[2 * face + LETTERS.indexOf(letter)].push(...generators[at]);
  }
  const symmetries = LETTERS.map(
    (name, offset): Symmetry => ({ name, nodes: Array.from({ length: faceCount }, (_, face) => [2 * face + offset]) }),
  );
  const [vertexFlags, edgeFlags] = [lattice.vertexOf, lattice.edgeOf].map(firstMembers);
  const layout = layOut(lattice.geometry, n, (qubit, geometry) =>
    qubit < vertexCount
      ? geometry.triangle(vertexFlags[qubit])[0]
      : geometry.triangle(edgeFlags[qubit - vertexCount])[1],
  );
  return {
    n,
    generators,
    stabilizers,
    symmetries,
    schedule: () => surfaceSchedule(lattice, corners),
    layout,
    structure: { kind: "subsystem-surface", lattice, corners },
  };
}
