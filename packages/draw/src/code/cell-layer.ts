import type { Point } from "@gaugekit/core";
import type { Disc } from "../geometry/disc.js";
import { between, minus, norm, plus, times } from "../geometry/points.js";
import { MUTED_INK, path } from "../svg/markup.js";
import { circle, polygon, polyline } from "../svg/outlines.js";
import type { Layer } from "./layer.js";

const EDGE = { fill: "none", stroke: MUTED_INK, "stroke-width": 0.8 };
const ARROW = { ...EDGE, "stroke-width": 1.3, "stroke-linejoin": "round" };

function arrowheads(from: Point, to: Point, count: number): string[] {
  const along = times(minus(to, from), 4.5 / norm(minus(to, from)));
  return Array.from({ length: count }, (_, at) => {
    const back = plus(between(from, to, 0.5), times(along, 1.2 * at - count / 2));
    const across: Point = [-along[1], along[0]];
    return polyline([plus(back, across), plus(back, times(along, 1.3)), minus(back, across)]);
  });
}

/** The edge of a torus's cell, with the topologist's arrows on the sides that are glued. */
export function cellLayer(cell: readonly Point[]): Layer {
  const [a, b, c, d] = cell;
  const arrows = [arrowheads(a, b, 1), arrowheads(d, c, 1), arrowheads(a, d, 2), arrowheads(b, c, 2)].flat();
  const symbol = [path(["M-11 0H11"], EDGE), path(arrowheads([-11, 0], [11, 0], 1), ARROW)];
  return {
    symbols: [path([polygon(cell)], { class: "cell", ...EDGE }), path(arrows, ARROW)],
    keys: [{ label: "opposite sides are glued", symbol }],
  };
}

/** The rim of the Poincaré disc. */
export function rimLayer({ radius }: Disc): Layer {
  const label = "Poincaré disc: the surface is cut open, and stubs go on across the cut";
  return {
    symbols: [path([circle([0, 0], radius)], { class: "rim", ...EDGE })],
    keys: [{ label, symbol: [path([circle([0, 0], 8)], EDGE)] }],
  };
}
