import { InputError } from "@gaugekit/core";
import { assembleFlagMap, type Cell, checkFlagLimit, type FlagMap } from "../flag-map/flag-map.js";
import { firstMembers, labelOrbits, tabulate } from "../flag-map/orbits.js";
import { loosePolygons } from "../flag-map/polygons.js";
import { type Involutions, twoColourFlags } from "../flag-map/propagate.js";
import { flatTorus } from "../flat-torus/flat-torus.js";
import type { FacesOptions } from "./schema.js";

type Faces = FacesOptions["faces"];
type Refuse = (reason: string) => never;

/** Polygons whose corners are numbered, on their way to being a surface. */
interface Mesh extends Involutions, Pick<FlagMap, "vertexOf" | "faceOf" | "describe"> {
  readonly vertexLabels: readonly number[];
}

const LISTED_VERTICES = 12;

function describeFace(faces: Faces, face: number): string {
  const rest = faces[face].length > LISTED_VERTICES ? ", …" : "";
  return `face ${face} [${faces[face].slice(0, LISTED_VERTICES).join(", ")}${rest}]`;
}

function checkPolygons(faces: Faces, refuse: Refuse): void {
  if (faces.length === 0) refuse("it has no faces");
  faces.forEach((vertices, face) => {
    if (vertices.length < 3) refuse(`${describeFace(faces, face)} has fewer than three vertices`);
    vertices.forEach((vertex, at) => {
      if (!Number.isSafeInteger(vertex) || vertex < 0) {
        refuse(`${describeFace(faces, face)} names vertex ${vertex}, which is no whole number from 0 up`);
      }
      if (vertex === vertices[(at + 1) % vertices.length]) {
        refuse(`${describeFace(faces, face)} goes from vertex ${vertex} to itself; list each corner once`);
      }
    });
  });
}

function looseMesh(faces: Faces): Mesh {
  const corners = faces.flat();
  const vertexLabels = [...new Set(corners)].sort((a, b) => a - b);
  const numberOf = new Map(vertexLabels.map((label, vertex) => [label, vertex]));
  const { s0, s1, s2 } = loosePolygons(
    faces.map((face) => face.length),
    corners.length,
  );
  const vertexOf = tabulate(s0.length, (flag) => numberOf.get(corners[(flag & 1 ? s1[flag] : flag) >> 1]) as number);
  const faceOf = labelOrbits(s0, s1);
  function describe(cell: Cell, flag: number): string {
    if (cell === "face") return describeFace(faces, faceOf[flag]);
    const [here, there] = [vertexLabels[vertexOf[flag]], vertexLabels[vertexOf[s0[flag]]]];
    return cell === "vertex" ? `vertex ${here}` : `edge ${Math.min(here, there)}–${Math.max(here, there)}`;
  }
  return { s0, s1, s2, vertexOf, faceOf, vertexLabels, describe };
}

/** Fills in `s2`, joining the two sides that have the same ends. */
function glue({ s0, s2, vertexOf, faceOf, vertexLabels, describe }: Mesh, refuse: Refuse): void {
  const lowerFlags = new Map<number, number[]>();
  for (let flag = 0; flag < s0.length; flag++) {
    if (vertexOf[flag] > vertexOf[s0[flag]]) continue;
    const ends = vertexOf[flag] * vertexLabels.length + vertexOf[s0[flag]];
    if (!lowerFlags.get(ends)?.push(flag)) lowerFlags.set(ends, [flag]);
  }
  for (const flags of lowerFlags.values()) {
    const [one, other] = flags;
    if (flags.length === 1) {
      refuse(`${describe("edge", one)} is open: it lies only in ${describe("face", one)}, and needs a second face`);
    }
    if (flags.length > 2) {
      const some = flags
        .slice(0, 4)
        .map((flag) => faceOf[flag])
        .join(", ");
      refuse(
        `${describe("edge", one)} lies in ${flags.length} faces (${some}${flags.length > 4 ? ", …" : ""}), not in two`,
      );
    }
    s2[one] = other;
    s2[other] = one;
    s2[s0[one]] = s0[other];
    s2[s0[other]] = s0[one];
  }
}

function checkSurface(mesh: Mesh, refuse: Refuse): void {
  const { vertexOf, faceOf, describe } = mesh;
  const fanOf = labelOrbits(mesh.s1, mesh.s2);
  const firstFlags = firstMembers(vertexOf);
  const pinch = fanOf.findIndex((fan, flag) => fan !== fanOf[firstFlags[vertexOf[flag]]]);
  if (pinch >= 0) {
    refuse(
      `${describe("vertex", pinch)} is pinched: its faces form separate fans, one with face ${faceOf[firstFlags[vertexOf[pinch]]]} and one with face ${faceOf[pinch]}`,
    );
  }
  const stranded = twoColourFlags(mesh, []).states.indexOf(-1);
  if (stranded >= 0) {
    refuse(`it is in several pieces: no path joins ${describe("vertex", 0)} to ${describe("vertex", stranded)}`);
  }
}

/** Glues faces into a closed connected surface, or names the vertex, edge or face that is in the way. */
export function glueFaces(faces: Faces, name: string): FlagMap {
  const refuse = (reason: string): never => {
    throw new InputError(`${name} is not a closed connected surface: ${reason}.`);
  };
  checkFlagLimit(2 * faces.reduce((sides, face) => sides + face.length, 0), name);
  checkPolygons(faces, refuse);
  const mesh = looseMesh(faces);
  glue(mesh, refuse);
  checkSurface(mesh, refuse);
  return assembleFlagMap(mesh);
}

/**
 * The surface with these faces, which is checked. Faces keep their order, and vertices are numbered
 * in the order of their labels. A torus gets coordinates.
 *
 * @example
 * const lattice = fromFaces([[0, 1, 2], [0, 1, 3], [0, 2, 3], [1, 2, 3]]);
 * const code = kit.code("tscc", { lattice, transforms: ["colex"] });
 */
export function fromFaces(faces: Faces): FlagMap {
  const lattice = glueFaces(faces, "The list of faces");
  return { ...lattice, geometry: flatTorus(lattice) };
}
