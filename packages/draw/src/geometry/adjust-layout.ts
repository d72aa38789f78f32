import type { Point } from "@gaugekit/core";
import { centroid, minus, norm, plus, times } from "./points.js";
import type { Neighbours } from "./stress.js";

/** The least distance between nodes, where an edge has length 1. */
const MIN_DISTANCE = 0.55;
const PASSES = 12;
const MOST_NODES_IN_CELL = 12;

/** Turns a layout so that its edges lie along the page's axes or, where they favour no direction, its long side lies flat. */
function upright(points: readonly Point[], graph: Neighbours): Point[] {
  const meanDirection = (vectors: readonly Point[], fold: number): Point =>
    centroid(vectors.map(([x, y]) => [Math.cos(fold * Math.atan2(y, x)), Math.sin(fold * Math.atan2(y, x))]));
  const middle = centroid(points);
  const edges = meanDirection(
    graph.flatMap((others, node) => others.map((other) => minus(points[other], points[node]))),
    4,
  );
  const spread = meanDirection(
    points.map((point) => minus(point, middle)),
    2,
  );
  const angle = norm(edges) > 0.4 ? Math.atan2(edges[1], edges[0]) / 4 : Math.atan2(spread[1], spread[0]) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return points.map(([x, y]) => [cos * x + sin * y, cos * y - sin * x]);
}

/** Where the two sides of a closed surface overlap, this keeps one qubit from hiding another. */
function pushApart(points: Point[]): void {
  const cells = new Map<number, number[]>();
  const cellOf = ([x, y]: Point): number => Math.floor(x / MIN_DISTANCE) * 2 ** 20 + Math.floor(y / MIN_DISTANCE);
  const around = [-1, 0, 1].flatMap((i) => [-1, 0, 1].map((j) => i * 2 ** 20 + j));
  points.forEach((point, node) => {
    const cell = cellOf(point);
    for (const other of around.flatMap((shift) => cells.get(cell + shift) ?? [])) {
      const gap = minus(points[node], points[other]);
      if (norm(gap) >= MIN_DISTANCE) continue;
      const push: Point = norm(gap) > 0 ? times(gap, (MIN_DISTANCE / norm(gap) - 1) / 2) : [MIN_DISTANCE / 2, 0];
      [points[node], points[other]] = [plus(points[node], push), minus(points[other], push)];
    }
    cells.set(cell, [...(cells.get(cell) ?? []).slice(1 - MOST_NODES_IN_CELL), node]);
  });
}

/** Turns a layout upright, and separates nodes that overlap. */
export function adjustLayout(layout: readonly Point[], graph: Neighbours): Point[] {
  const points = upright(layout, graph);
  for (let pass = 0; pass < PASSES; pass++) pushApart(points);
  return points;
}
