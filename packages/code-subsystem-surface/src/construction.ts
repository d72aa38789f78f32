import {
  type CodeBlueprint,
  checkQubitLimit,
  InputError,
  type Lattice,
  type Layout,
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
import { buildPatch } from "./patch.js";
import { surfaceSchedule } from "./schedule.js";
import type { Corner, PatchStructure, SubsystemSurfaceStructure } from "./structure.js";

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

function layOutQubits({ vertexCount, edgeCount, vertexOf, edgeOf, geometry }: FlagMap): Layout | undefined {
  const [vertexFlags, edgeFlags] = [vertexOf, edgeOf].map(firstMembers);
  return layOut(geometry, vertexCount + edgeCount, (qubit, plane) =>
    qubit < vertexCount ? plane.triangle(vertexFlags[qubit])[0] : plane.triangle(edgeFlags[qubit - vertexCount])[1],
  );
}

/** Construction 4, or the planar code on a patch. */
export function buildSubsystemSurface(given: Lattice): CodeBlueprint<SubsystemSurfaceStructure | PatchStructure> {
  const { patch } = given;
  const lattice = patch ? (given as FlagMap) : asFlagMap(given);
  const { vertexCount, edgeCount, faceCount } = lattice;
  const n = vertexCount + edgeCount;
  checkQubitLimit(n);
  const layout = layOutQubits(lattice);
  if (patch) return buildPatch(patch.width, patch.height, layout as Layout);
  const corners = colourCorners(lattice);
  const generators = corners.map(({ letter, qubits }) => uniformOperator(letter, qubits));
  const stabilizers = Array.from({ length: 2 * faceCount }, (): PauliTerm[] => []);
  for (const [at, { letter, face }] of corners.entries()) {
    stabilizers[2 * face + LETTERS.indexOf(letter)].push(...generators[at]);
  }
  const symmetries = LETTERS.map(
    (name, offset): Symmetry => ({ name, nodes: Array.from({ length: faceCount }, (_, face) => [2 * face + offset]) }),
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
