import type { Layout, Point } from "@gaugekit/core";

/** A flag's vertex, the middle of its edge and the centre of its face. */
export type Triangle = readonly [vertex: Point, edge: Point, face: Point];

/** How a lattice lies in the plane. */
export interface Geometry {
  /** The translations under which a torus repeats. Both are zero on any other surface. */
  readonly periods: readonly [Point, Point];
  /** Set where the plane holds the unit disc of a hyperbolic surface, which is cut open. */
  readonly poincareDisc?: boolean;
  /** Its three points are always side by side, also where the flag lies across a seam of the torus. */
  triangle(flag: number): Triangle;
}

// biome-ignore format: a matrix reads best on one line
export const NO_PERIODS: Geometry["periods"] = [[0, 0], [0, 0]];

/** The point that is `fraction` of the way from `from` to `to`. */
export function between(from: Point, to: Point, fraction: number = 0.5): Point {
  return [from[0] + fraction * (to[0] - from[0]), from[1] + fraction * (to[1] - from[1])];
}

export function distanceBetween(a: Point, b: Point): number {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);
}

/** Moves `point` by the translation that takes `from` to `to`. */
export function carry(point: Point, from: Point, to: Point): Point {
  return [point[0] + to[0] - from[0], point[1] + to[1] - from[1]];
}

/** The same triangles, tabulated on first use: a chain of transforms would otherwise cost exponential time. */
export function cacheTriangles(geometry: Geometry, flagCount: number): (flag: number) => Triangle {
  let table: Float64Array | undefined;
  return (flag: number): Triangle => {
    if (!table) {
      table = new Float64Array(6 * flagCount);
      for (let each = 0; each < flagCount; each++) {
        const triangle = geometry.triangle(each);
        for (let at = 0; at < 6; at++) table[6 * each + at] = triangle[at >> 1][at & 1];
      }
    }
    const at = 6 * flag;
    return [
      [table[at], table[at + 1]],
      [table[at + 2], table[at + 3]],
      [table[at + 4], table[at + 5]],
    ];
  };
}

/** Keeps rounding from scattering the points of a seam to both sides. */
const SEAM_MARGIN = 1e-9;

/** Places `count` items, on a torus within the parallelogram of its periods. Without geometry there is no layout. */
export function layOut(
  geometry: Geometry | undefined,
  count: number,
  place: (item: number, geometry: Geometry) => Point,
): Layout | undefined {
  if (!geometry) return undefined;
  const { periods, poincareDisc } = geometry;
  const [[ax, ay], [bx, by]] = periods;
  const area = ax * by - ay * bx;
  const positions = new Float64Array(2 * count);
  for (let item = 0; item < count; item++) {
    const [x, y] = place(item, geometry);
    positions.set([x, y], 2 * item);
    if (area === 0) continue;
    const alongA = Math.floor((x * by - y * bx) / area + SEAM_MARGIN);
    const alongB = Math.floor((ax * y - ay * x) / area + SEAM_MARGIN);
    positions[2 * item] = x - alongA * ax - alongB * bx;
    positions[2 * item + 1] = y - alongA * ay - alongB * by;
  }
  return area === 0 ? { positions, poincareDisc } : { positions, periods };
}
