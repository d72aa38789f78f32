import type { Bits, Code, Point } from "@gaugekit/core";
import { type Cluster, gather } from "../geometry/cluster.js";
import type { Placement } from "../geometry/placement.js";
import { convexHull, minus, norm, plus, times } from "../geometry/points.js";
import type { Surface } from "../geometry/surface.js";
import { INK, path } from "../svg/markup.js";
import { polygon, polyline, star } from "../svg/outlines.js";
import { YELLOW } from "../svg/palette.js";
import type { Layer } from "./layer.js";

const FIRED = { fill: YELLOW, stroke: INK, "stroke-width": 1.1, "stroke-linejoin": "round" };
const HIGHLIGHT = { fill: YELLOW, stroke: YELLOW, opacity: 0.5, "stroke-linejoin": "round", "stroke-linecap": "round" };
const STAR_RADIUS = 6;
const ROW_STEP: Point = [11, -9];

function loopOutlines(surface: Surface, { loop = [] }: Cluster): string[] {
  return loop.flatMap((step) => surface.images(step).map(polyline));
}

/** Over a cluster's area, or along it when it goes round the torus. */
function supportOutlines({ surface, disc }: Placement, cluster: Cluster): string[] {
  if (cluster.loop) return loopOutlines(surface, cluster);
  const hulls = (disc?.pieces(cluster.points) ?? [cluster.points]).map(convexHull);
  return hulls.flatMap((hull) => (hull.length === 0 ? [] : surface.images(hull).map(polygon)));
}

/** Shading under a stabilizer. */
export function supportLayer(placement: Placement, index: number): Layer {
  const outlines = supportOutlines(placement, placement.stabilizers[index]);
  return { shapes: [path(outlines, { class: "support", ...HIGHLIGHT, "stroke-width": 26 })], keys: [] };
}

/** Shading under the generators whose outcomes a detector takes. */
export function outcomeLayer({ gauge }: Code, placement: Placement, generators: readonly number[]): Layer {
  const outlines = generators.flatMap((generator) => {
    const points = gauge.generators.termsAt(generator).map(([qubit]) => placement.qubits[qubit]);
    return supportOutlines(placement, { ...gather(placement.surface, points), loop: undefined });
  });
  const style = { ...HIGHLIGHT, opacity: 0.85, "stroke-width": 15 };
  return {
    shapes: [path(outlines, { class: "outcomes", ...style })],
    keys: [{ label: "outcome that the detector takes", symbol: [path(["M-5 0H5"], style)] }],
  };
}

/** A star at the centre of each stabilizer that fired. Those with one centre stand in a row, and none hides under `covered`. */
export function syndromeLayer({ surface, stabilizers }: Placement, syndrome: Bits, covered: readonly Point[]): Layer {
  const fired = syndrome.ones().map((index) => stabilizers[index]);
  const sites = new Map<string, Point[]>();
  for (const { centre } of fired) {
    const middle = surface.wrap(centre);
    const point = covered.some((other) => norm(minus(other, middle)) < 8) ? plus(middle, [10, 10]) : middle;
    const key = point.map((coordinate) => Math.round(coordinate / Math.PI)).join();
    sites.set(key, [...(sites.get(key) ?? []), point]);
  }
  const stars = [...sites.values()].flatMap((points) =>
    points.map((point, at) => star(plus(point, times(ROW_STEP, at - (points.length - 1) / 2)), STAR_RADIUS)),
  );
  const loops = fired.flatMap((cluster) => loopOutlines(surface, cluster));
  const band = { ...HIGHLIGHT, "stroke-width": 11 };
  return {
    shapes: [path(loops, band)],
    symbols: [path(stars, { class: "syndrome", ...FIRED })],
    keys: [
      { label: "stabilizer that fired", symbol: [path([star([0, 0], STAR_RADIUS)], FIRED)] },
      ...(loops.length > 0 ? [{ label: "one that goes round the torus", symbol: [path(["M-7 0H7"], band)] }] : []),
    ],
  };
}
