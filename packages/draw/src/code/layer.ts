import type { Point } from "@gaugekit/core";
import { between, minus, norm, plus, times } from "../geometry/points.js";
import type { Surface } from "../geometry/surface.js";
import type { Key } from "../svg/blocks.js";
import type { Children } from "../svg/markup.js";

/** One kind of thing in a picture. */
export interface Layer {
  /** Shapes that are the same in every shot. */
  readonly backdrop?: Children;
  /** Lines and areas, which are cut off at the edge of a torus's cell. */
  readonly shapes?: Children;
  /** Symbols, which are drawn whole and above all shapes. */
  readonly symbols?: Children;
  readonly keys: readonly Key[];
}

export interface Edge {
  readonly from: number;
  readonly to: number;
}

const BOW = 9;

/**
 * A line of three points for each edge. Edges with the same ends take different ways round the
 * torus where those are equally short, and otherwise bow apart.
 */
export function route(surface: Surface, nodes: readonly Point[], edges: readonly Edge[]): [Point, Point, Point][] {
  const keyOf = ({ from, to }: Edge): number => Math.min(from, to) * nodes.length + Math.max(from, to);
  const totals = new Map<number, number>();
  const ranks = edges.map((edge) => {
    const rank = totals.get(keyOf(edge)) ?? 0;
    totals.set(keyOf(edge), rank + 1);
    return rank;
  });
  return edges.map((edge, at) => {
    const start = nodes[Math.min(edge.from, edge.to)];
    const steps = surface.steps(start, nodes[Math.max(edge.from, edge.to)]);
    const step = steps[ranks[at] % steps.length];
    const lanes = Math.ceil((totals.get(keyOf(edge)) as number) / steps.length);
    const lane = Math.floor(ranks[at] / steps.length) - (lanes - 1) / 2;
    const aside = times([-step[1], step[0]], (lane * BOW) / Math.max(1, lanes / 3) / (norm(step) || 1));
    const end = plus(start, step);
    const middle = plus(between(start, end, 0.5), aside);
    return edge.from <= edge.to ? [start, middle, end] : [end, middle, start];
  });
}

/** Leaves out the middle of a straight line, to keep files small. */
export function simplified(line: readonly [Point, Point, Point]): readonly Point[] {
  return norm(minus(line[1], between(line[0], line[2], 0.5))) < 0.01 ? [line[0], line[2]] : line;
}
