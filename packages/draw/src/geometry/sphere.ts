import type { Point } from "@gaugekit/core";

type Vector = readonly number[];

const POLES_TO_TRY = 2000;
/** Stereographic projection has 1/2, which keeps edges from crossing but crowds the middle. */
const STRETCH = 0.42;

function inner(a: Vector, b: Vector): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

function unit(vector: Vector): Vector {
  const length = Math.sqrt(inner(vector, vector)) || 1;
  return vector.map((part) => part / length);
}

function perpendicular(a: Vector, b: Vector): Vector {
  return unit([0, 1, 2].map((axis) => a[(axis + 1) % 3] * b[(axis + 2) % 3] - a[(axis + 2) % 3] * b[(axis + 1) % 3]));
}

/** The direction that is farthest from all the given ones, among points on a Fibonacci spiral. */
function farthestDirection(directions: readonly Vector[]): Vector {
  const candidates = Array.from({ length: POLES_TO_TRY }, (_, at) => {
    const [z, angle] = [1 - (2 * at + 1) / POLES_TO_TRY, at * Math.PI * (3 - Math.sqrt(5))];
    const pole = [Math.sqrt(1 - z * z) * Math.cos(angle), Math.sqrt(1 - z * z) * Math.sin(angle), z];
    return { pole, nearest: directions.reduce((most, direction) => Math.max(most, inner(direction, pole)), -1) };
  });
  return candidates.reduce((best, candidate) => (candidate.nearest < best.nearest ? candidate : best)).pole;
}

/** Opens points that lie round a sphere into the plane, through the largest hole among them. */
export function flattenSphere(coordinates: Float64Array): Point[] {
  const points = Array.from({ length: coordinates.length / 3 }, (_, at) => [
    ...coordinates.subarray(3 * at, 3 * at + 3),
  ]);
  const centre = [0, 1, 2].map((axis) => points.reduce((sum, point) => sum + point[axis], 0) / points.length);
  const directions = points.map((point) => unit(point.map((part, axis) => part - centre[axis])));
  const pole = farthestDirection(directions);
  const east = perpendicular(pole, [0, 0, 1]);
  const north = perpendicular(pole, east);
  return directions.map((direction): Point => {
    const radius = Math.tan(STRETCH * Math.acos(Math.max(-1, Math.min(1, -inner(direction, pole)))));
    const angle = Math.atan2(inner(direction, north), inner(direction, east));
    return [radius * Math.cos(angle), radius * Math.sin(angle)];
  });
}
