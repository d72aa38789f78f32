/*
 * Lays a regular hyperbolic tiling out in the Poincaré disc. Each flag is a right-angled triangle, and its neighbours
 * are its mirror images in its three sides. In the hyperboloid model z² = x² + y² + 1 those reflections are linear, so
 * a flag's place is a 3 × 3 matrix. The closed surface is cut open by placing each face once, the nearest first.
 */
import type { Lattice, Point } from "@gaugekit/core";
import { type Geometry, NO_PERIODS, type Triangle } from "../flag-map/geometry.js";
import { walkOrbit } from "../flag-map/orbits.js";

type Vector = readonly number[];
/** The images of the three axes. */
type Isometry = readonly Vector[];

// biome-ignore format: a matrix reads best on one line
const IDENTITY: Isometry = [[1, 0, 0], [0, 1, 0], [0, 0, 1]];

function apply([a, b, c]: Isometry, [x, y, z]: Vector): Vector {
  return [x * a[0] + y * b[0] + z * c[0], x * a[1] + y * b[1] + z * c[1], x * a[2] + y * b[2] + z * c[2]];
}

function compose(outer: Isometry, inner: Isometry): Isometry {
  return inner.map((axis) => apply(outer, axis));
}

/** The reflection in the line whose unit normal this is. */
function reflection(normal: Vector): Isometry {
  return IDENTITY.map((axis, at) => axis.map((value, each) => value - (at === 2 ? -2 : 2) * normal[at] * normal[each]));
}

/** The flag with its vertex at the centre and its edge along x: its three points, and the mirrors of s0, s1 and s2. */
function centralFlag(sides: number, degree: number): { points: Vector[]; mirrors: Isometry[] } {
  const [faceAngle, vertexAngle] = [Math.PI / sides, Math.PI / degree];
  const toEdge = Math.acosh(Math.cos(faceAngle) / Math.sin(vertexAngle));
  const toFace = Math.acosh(1 / (Math.tan(faceAngle) * Math.tan(vertexAngle)));
  const polar = (distance: number, angle: number): Vector => [
    Math.sinh(distance) * Math.cos(angle),
    Math.sinh(distance) * Math.sin(angle),
    Math.cosh(distance),
  ];
  const normals = [
    [Math.cosh(toEdge), 0, Math.sinh(toEdge)],
    [-Math.sin(vertexAngle), Math.cos(vertexAngle), 0],
    [0, 1, 0],
  ];
  return { points: [polar(0, 0), polar(toEdge, 0), polar(toFace, vertexAngle)], mirrors: normals.map(reflection) };
}

function placeFlags({ s0, s1, s2, faceOf }: Lattice, sides: number, degree: number): Triangle[] {
  const { points, mirrors } = centralFlag(sides, degree);
  const toDisc = ([x, y, z]: Vector): Point => [x / (1 + z), y / (1 + z)];
  const triangles: Triangle[] = new Array(s0.length);
  /** For each face beside those placed, its nearest copy so far. The height z grows with the distance. */
  const frontier = new Map([[faceOf[0], { flag: 0, place: IDENTITY, height: 0 }]]);
  while (frontier.size > 0) {
    // The margin settles ties by order, where rounding would settle them differently on different machines.
    const nearest = [...frontier.values()].reduce((best, next) => (next.height < best.height - 1e-6 ? next : best));
    frontier.delete(faceOf[nearest.flag]);
    let { place } = nearest;
    for (const [at, flag] of walkOrbit(nearest.flag, s0, s1).entries()) {
      const [vertex, edge, face] = points.map((point) => toDisc(apply(place, point)));
      triangles[flag] = [vertex, edge, face];
      const across = compose(place, mirrors[2]);
      const height = apply(across, points[2])[2];
      const known = frontier.get(faceOf[s2[flag]])?.height ?? Number.POSITIVE_INFINITY;
      if (!triangles[s2[flag]] && height < known - 1e-6)
        frontier.set(faceOf[s2[flag]], { flag: s2[flag], place: across, height });
      place = compose(place, mirrors[at & 1]);
    }
  }
  return triangles;
}

/** The geometry of a closed {sides, degree} tiling, computed on first use. Faces stay whole. */
export function poincareDisc(lattice: Lattice, sides: number, degree: number): Geometry {
  let triangles: Triangle[] | undefined;
  return {
    periods: NO_PERIODS,
    poincareDisc: true,
    triangle(flag: number): Triangle {
      triangles ??= placeFlags(lattice, sides, degree);
      return triangles[flag];
    },
  };
}
