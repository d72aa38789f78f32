import { InputError, type Point } from "@gaugekit/core";
import { glueFaces } from "../files/faces.js";
import { checkFlagLimit, type FlagMap } from "../flag-map/flag-map.js";
import { between, NO_PERIODS, type Triangle } from "../flag-map/geometry.js";

/** The vertices on the rim of the grid, in order. */
function rimOf(width: number, height: number): number[] {
  const run = (start: number, step: number, length: number): number[] =>
    Array.from({ length }, (_, at) => start + at * step);
  return [
    ...run(0, width, height - 1),
    ...run(width * (height - 1), 1, width - 1),
    ...run(width * height - 1, -width, height - 1),
    ...run(width - 1, -1, width - 1),
  ];
}

/** The square grid of width × height vertices, with a boundary. Vertex x + y · width lies at (x, y). */
export function planar(width: number, height: number = width): FlagMap {
  if (Math.min(width, height) < 2) {
    throw new InputError(`The lattice planar needs a size and a height of at least 2, not ${Math.min(width, height)}.`);
  }
  const name = `The lattice planar of ${width} × ${height} vertices`;
  checkFlagLimit(4 * (2 * width * height - width - height), name);
  const squares = Array.from({ length: (width - 1) * (height - 1) }, (_, face) => {
    const first = face + Math.floor(face / (width - 1));
    return [first, first + 1, first + width + 1, first + width];
  });
  const lattice = glueFaces([...squares, rimOf(width, height)], name);
  const { vertexOf, faceOf, s0, s2 } = lattice;
  const pointOf = (vertex: number): Point => [vertex % width, Math.floor(vertex / width)];
  const centreOf = (face: number): Point => between(pointOf(squares[face][0]), pointOf(squares[face][2]));
  function triangle(flag: number): Triangle {
    const vertex = pointOf(vertexOf[flag]);
    const edge = between(vertex, pointOf(vertexOf[s0[flag]]));
    const isInside = faceOf[flag] < squares.length;
    return [vertex, edge, isInside ? centreOf(faceOf[flag]) : between(centreOf(faceOf[s2[flag]]), edge, 2)];
  }
  return { ...lattice, patch: { width, height }, geometry: { periods: NO_PERIODS, triangle } };
}
