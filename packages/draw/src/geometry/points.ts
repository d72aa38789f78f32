import type { Point } from "@gaugekit/core";
import { polygonHull } from "d3-polygon";

export function plus(a: Point, b: Point): Point {
  return [a[0] + b[0], a[1] + b[1]];
}

export function minus(a: Point, b: Point): Point {
  return [a[0] - b[0], a[1] - b[1]];
}

export function times([x, y]: Point, factor: number): Point {
  return [x * factor, y * factor];
}

export function dot(a: Point, b: Point): number {
  return a[0] * b[0] + a[1] * b[1];
}

export function cross(a: Point, b: Point): number {
  return a[0] * b[1] - a[1] * b[0];
}

export function norm(vector: Point): number {
  return Math.sqrt(dot(vector, vector));
}

/** The point that lies `share` of the way from `a` to `b`. */
export function between(a: Point, b: Point, share: number): Point {
  return plus(a, times(minus(b, a), share));
}

export function centroid(points: readonly Point[]): Point {
  return times(points.reduce(plus, [0, 0]), 1 / Math.max(1, points.length));
}

/** The lowest and highest corners of the box round the points. */
export function bounds(points: readonly Point[]): [Point, Point] {
  return [
    points.reduce((a, b) => [Math.min(a[0], b[0]), Math.min(a[1], b[1])]),
    points.reduce((a, b) => [Math.max(a[0], b[0]), Math.max(a[1], b[1])]),
  ];
}

/** The corners of the convex hull in order, or the points themselves when they are fewer than three. */
export function convexHull(points: readonly Point[]): readonly Point[] {
  return polygonHull(points as [number, number][]) ?? points;
}

export function pointsOf(coordinates: ArrayLike<number>): Point[] {
  return Array.from({ length: coordinates.length / 2 }, (_, at) => [coordinates[2 * at], coordinates[2 * at + 1]]);
}
