import type { Lattice, Point } from "@gaugekit/core";
import type { Geometry, Triangle } from "../flag-map/geometry.js";
import { type Subdivision, subdivideTorus } from "./subdivision.js";

/** Larger lattices are too large to draw, so the time would be wasted. */
const MAX_FLAT_FLAGS = 50_000;
const MAX_STEPS = 2000;
const SQUARED_TOLERANCE = 1e-14;

function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let at = 0; at < a.length; at++) sum += a[at] * b[at];
  return sum;
}

/** One coordinate, in periods, that puts each node at the mean of its neighbours: by conjugate gradients. */
function balance({ nodeCount, from, to }: Subdivision, shifts: Int32Array): Float64Array {
  const [places, residual, image] = [0, 1, 2].map(() => new Float64Array(nodeCount));
  shifts.forEach((shift, side) => {
    residual[from[side]] += shift;
    residual[to[side]] -= shift;
  });
  const direction = residual.slice();
  for (let step = 0, error = dot(residual, residual); step < MAX_STEPS && error > SQUARED_TOLERANCE; step++) {
    image.fill(0);
    for (let side = 0; side < from.length; side++) {
      const stretch = direction[to[side]] - direction[from[side]];
      image[to[side]] += stretch;
      image[from[side]] -= stretch;
    }
    const stride = error / dot(direction, image);
    for (let node = 0; node < nodeCount; node++) {
      places[node] += stride * direction[node];
      residual[node] -= stride * image[node];
    }
    const previous = error;
    error = dot(residual, residual);
    for (let node = 0; node < nodeCount; node++)
      direction[node] = residual[node] + (error / previous) * direction[node];
  }
  return places;
}

/** The two periods for which the sides, given in periods, spread evenly in all directions. */
function isotropicPeriods(u: Float64Array, v: Float64Array): [Point, Point] {
  const [uu, uv, vv] = [dot(u, u), dot(u, v), dot(v, v)].map((sum) => sum / u.length);
  const width = 1 / Math.sqrt(uu - (uv * uv) / vv);
  return [
    [width, 0],
    [(-width * uv) / vv, 1 / Math.sqrt(vv)],
  ];
}

/** The shortest two periods of the same torus, by Lagrange's reduction. */
function shortestPeriods([a, b]: readonly [Point, Point]): [Point, Point] {
  const times = Math.round(dot(a, b) / dot(a, a));
  const rest: Point = [b[0] - times * a[0], b[1] - times * a[1]];
  return dot(rest, rest) < dot(a, a) ? shortestPeriods([rest, a]) : [a, rest];
}

/** Coordinates without crossings for a lattice that is a torus: Tutte's embedding, with the first period level. */
export function flatTorus(lattice: Lattice): Geometry | undefined {
  if (lattice.eulerCharacteristic !== 0 || !lattice.orientable || lattice.flagCount > MAX_FLAT_FLAGS) return undefined;
  const subdivision = subdivideTorus(lattice);
  const { from, to, shifts } = subdivision;
  const places = shifts.map((crossings) => balance(subdivision, crossings));
  const [u, v] = places.map((place, axis) =>
    Float64Array.from(shifts[axis], (shift, side) => place[to[side]] + shift - place[from[side]]),
  );
  const [a, b] = isotropicPeriods(u, v);
  const [level, rising] = shortestPeriods([a, b]);
  const length = Math.hypot(...level);
  const upwards = Math.sign(level[0] * rising[1] - level[1] * rising[0]);
  const turned = ([x, y]: Point): Point => [
    (level[0] * x + level[1] * y) / length,
    (upwards * (level[0] * y - level[1] * x)) / length,
  ];
  return {
    periods: [turned(level), turned(rising)],
    triangle(flag: number): Triangle {
      const vertex = lattice.vertexOf[flag];
      function beyondVertex(stepU: number, stepV: number): Point {
        const [alongA, alongB] = [places[0][vertex] + stepU, places[1][vertex] + stepV];
        return turned([alongA * a[0] + alongB * b[0], alongA * a[1] + alongB * b[1]]);
      }
      const [toFace, toEdge] = [3 * flag + 1, 3 * flag + 2];
      return [beyondVertex(0, 0), beyondVertex(u[toEdge], v[toEdge]), beyondVertex(u[toFace], v[toFace])];
    },
  };
}
