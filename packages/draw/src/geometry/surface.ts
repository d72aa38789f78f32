import type { Point } from "@gaugekit/core";
import { bounds, cross, dot, minus, plus, times } from "./points.js";

/** What a picture is drawn on: the plane, or one cell of a torus. */
export interface Surface {
  /** The corners of the cell, in order round it. The plane has none. */
  readonly cell?: readonly Point[];
  /** The image of a point that lies in the cell. */
  wrap(point: Point): Point;
  /** The shortest steps from `from` to an image of `to`. Half-way round a torus there are several. */
  steps(from: Point, to: Point): Point[];
  /** Every image of a shape that may show in the cell. */
  images(shape: readonly Point[]): (readonly Point[])[];
}

export const PLANE: Surface = {
  wrap: (point: Point): Point => point,
  steps: (from: Point, to: Point): Point[] => [minus(to, from)],
  images: (shape: readonly Point[]): (readonly Point[])[] => [shape],
};

const TIE = 1e-6;

/** Lagrange's reduction: the two shortest periods of the same torus, which give the squarest cell. */
function reduced([a, b]: readonly [Point, Point]): [Point, Point] {
  const [short, long] = dot(a, a) <= dot(b, b) * (1 + TIE) ? [a, b] : [b, a];
  const overlap = dot(short, long) / dot(short, short);
  if (Math.abs(overlap) <= 0.5 + TIE) return [short, long];
  return reduced([short, minus(long, times(short, Math.round(overlap)))]);
}

/** The middle of the widest gap among numbers taken modulo 1. */
function widestGap(values: readonly number[]): number {
  const sorted = Float64Array.from(values, (value) => value - Math.floor(value)).sort();
  let [middle, widest] = [0, 0];
  sorted.forEach((value, at) => {
    const gap = (at + 1 < sorted.length ? sorted[at + 1] : sorted[0] + 1) - value;
    if (gap > widest + TIE) [middle, widest] = [value + gap / 2, gap];
  });
  return middle;
}

/** A torus whose cell is cut as far as possible from the points in `avoid`. */
export function createTorus(periods: readonly [Point, Point], avoid: readonly Point[] = [[0, 0]]): Surface {
  const [a, b] = reduced(periods);
  const area = cross(a, b);
  const inPeriods = (vector: Point): Point => [cross(vector, b) / area, cross(a, vector) / area];
  const translation = (i: number, j: number): Point => plus(times(a, i), times(b, j));
  const [cutA, cutB] = [0, 1].map((axis) => widestGap(avoid.map((point) => inPeriods(point)[axis])));
  const origin = translation(cutA, cutB);
  const around = [-1, 0, 1].flatMap((i) => [-1, 0, 1].map((j) => translation(i, j)));
  // The inscribed circle of the Voronoi cell: a step within it is the one shortest.
  const surelyShortest = (Math.min(dot(a, a), dot(b, b)) / 4) * (1 - 2 * TIE);

  return {
    cell: [translation(0, 0), a, plus(a, b), b].map((corner) => plus(origin, corner)),
    wrap(point: Point): Point {
      const [i, j] = inPeriods(minus(point, origin));
      return minus(point, translation(Math.floor(i), Math.floor(j)));
    },
    steps(from: Point, to: Point): Point[] {
      const direct = minus(to, from);
      const [i, j] = inPeriods(direct);
      const near = minus(direct, translation(Math.round(i), Math.round(j)));
      if (dot(near, near) < surelyShortest) return [near];
      const candidates = around.map((shift) => plus(near, shift));
      const least = Math.min(...candidates.map((step) => dot(step, step)));
      return candidates.filter((step) => dot(step, step) <= least * (1 + TIE));
    },
    images(shape: readonly Point[]): (readonly Point[])[] {
      const [low, high] = bounds(shape.map((point) => inPeriods(minus(point, origin))));
      const images: Point[][] = [];
      for (let i = Math.floor(low[0]); i <= Math.floor(high[0]); i++) {
        for (let j = Math.floor(low[1]); j <= Math.floor(high[1]); j++) {
          images.push(shape.map((point) => minus(point, translation(i, j))));
        }
      }
      return images;
    },
  };
}
