import { type ColourCode, InputError, type Lattice } from "@gaugekit/core";
import { asFlagMap } from "../flag-map/check.js";
import { requireDegrees } from "../flag-map/degrees.js";
import type { FlagMap } from "../flag-map/flag-map.js";
import { firstMembers, walkOrbit } from "../flag-map/orbits.js";
import { propagate } from "../flag-map/propagate.js";
import { EDGE_COLOUR, FACE_COLOUR, PAIR_MOVES } from "./colour-pairs.js";

type PerColour = readonly [Int32Array, Int32Array, Int32Array];

/** A trivalent lattice with three-coloured faces. Vertices and faces keep the lattice's numbers. */
export interface Colex extends ColourCode {
  readonly lattice: FlagMap;
  readonly vertexCount: number;
  /** A face of colour c lists its vertices from the lowest, with a first step along colour c + 1. */
  readonly faces: readonly { readonly colour: number; readonly vertices: readonly number[] }[];
  /** For each colour c, each vertex's flag in its face of colour c, on its edge of colour c + 1. */
  readonly flagOf: PerColour;
}

const CURE = "The transform colex makes a 2-colex from any graph.";

/** Each flag's colour pair, before the colours get their final names. */
function colourFlags(lattice: FlagMap): Int8Array {
  requireDegrees(lattice, "vertex", (degree) => degree === 3, "A 2-colex needs degree 3 at every vertex", CURE);
  requireDegrees(lattice, "face", (sides) => sides % 2 === 0, "A 2-colex needs even faces", CURE);
  const { states, conflict } = propagate(lattice, PAIR_MOVES);
  if (conflict >= 0) {
    throw new InputError(
      `A 2-colex needs faces in three colours, but two ways round the surface give ${lattice.describe("face", conflict)} different colours. A honeycomb needs a size that 3 divides. ${CURE}`,
    );
  }
  return states;
}

/**
 * Colours a lattice as a 2-colex, or names the vertex or face that is in the way. In the order of
 * the faces, the colours first appear as 2, 0, 1.
 */
export function asColex(given: Lattice): Colex {
  const lattice = asFlagMap(given);
  const pairs = colourFlags(lattice);
  const { vertexCount, vertexOf, s0 } = lattice;
  const rawColours = Array.from(firstMembers(lattice.faceOf), (flag) => FACE_COLOUR[pairs[flag]]);
  const appearance = [...new Set(rawColours)];
  const rename = [0, 1, 2].map((raw) => (appearance.indexOf(raw) + 2) % 3);

  const perColour = (): PerColour => [
    new Int32Array(vertexCount),
    new Int32Array(vertexCount),
    new Int32Array(vertexCount),
  ];
  const [neighbours, faceOf, flagOf] = [perColour(), perColour(), perColour()];
  for (let flag = 0; flag < lattice.flagCount; flag++) {
    const colour = rename[FACE_COLOUR[pairs[flag]]];
    const edgeColour = rename[EDGE_COLOUR[pairs[flag]]];
    if (edgeColour !== (colour + 1) % 3) continue;
    neighbours[edgeColour][vertexOf[flag]] = vertexOf[s0[flag]];
    faceOf[colour][vertexOf[flag]] = lattice.faceOf[flag];
    flagOf[colour][vertexOf[flag]] = flag;
  }
  const lowestVertices = faceOf.map(firstMembers);
  const faces = rawColours.map((raw, face) => {
    const colour = rename[raw];
    const start = lowestVertices[colour][face];
    return { colour, vertices: walkOrbit(start, neighbours[(colour + 1) % 3], neighbours[(colour + 2) % 3]) };
  });
  return { kind: "colour-code", lattice, vertexCount, faceCount: faces.length, neighbours, faceOf, flagOf, faces };
}
