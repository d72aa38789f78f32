/*
 * Puts the qubits of an operator side by side. On a torus each has many images, and the cell's edge may run between
 * neighbours. Prim's algorithm grows a minimum spanning tree under the torus's distance, and each qubit takes the image
 * beside the one that it hangs from. If a step no longer than the tree's then leads to another image of the cluster,
 * the operator goes round the torus.
 */
import type { Point } from "@gaugekit/core";
import { between, centroid, convexHull, minus, norm, plus } from "./points.js";
import type { Surface } from "./surface.js";

/** The images of some points that lie together, even where the cell's edge runs between them. */
export interface Cluster {
  readonly points: readonly Point[];
  readonly centre: Point;
  /** For points that go all the way round a torus, the short steps that join them. */
  readonly loop?: readonly (readonly [Point, Point])[];
}

/** Joining points costs the square of their number. Past this, each takes the image nearest to the first. */
const MOST_JOINED = 400;
const LARGEST_FACE = 24;

/** A step as short as those of the tree that leads to another image of the cluster. */
function closingStep(surface: Surface, points: readonly Point[], reach: number): [Point, Point] | undefined {
  for (const [at, from] of points.entries()) {
    for (const to of points.slice(0, at)) {
      if (norm(minus(to, from)) <= reach) continue;
      const [step] = surface.steps(from, to);
      if (norm(step) <= reach) return [from, plus(from, step)];
    }
  }
  return undefined;
}

/** On the smallest tori a face comes within one step of its own image, but its corners still close a convex ring. */
function asFace(surface: Surface, members: readonly Point[], reach: number): Cluster | undefined {
  const around = (centre: Point): Point[] => members.map((member) => plus(centre, surface.steps(centre, member)[0]));
  const guesses = members.flatMap((member) => around(member).map((other) => between(member, other, 0.5)));
  for (const points of guesses.map(around)) {
    const ring = convexHull(points);
    const isClosed = ring.every((corner, at) => norm(minus(corner, ring[(at + 1) % ring.length])) <= reach);
    if (ring.length === members.length && isClosed) return { points, centre: centroid(points) };
  }
  return undefined;
}

export function gather(surface: Surface, members: readonly Point[]): Cluster {
  if (!surface.cell || members.length === 0) return { points: members, centre: centroid(members) };
  const points = members.map((member) => plus(members[0], surface.steps(members[0], member)[0]));
  if (members.length > MOST_JOINED) return { points, centre: centroid(points) };
  const parents = points.map(() => points[0]);
  const distances = points.map((point) => norm(minus(point, points[0])));
  const waiting = new Set(points.keys());
  const tree: [Point, Point][] = [];
  let reach = 0;
  for (waiting.delete(0); waiting.size > 0; ) {
    const next = [...waiting].reduce((best, at) => (distances[at] < distances[best] ? at : best));
    waiting.delete(next);
    tree.push([parents[next], points[next]]);
    reach = Math.max(reach, distances[next]);
    for (const at of waiting) {
      const [step] = surface.steps(points[next], members[at]);
      if (norm(step) >= distances[at]) continue;
      [distances[at], parents[at], points[at]] = [norm(step), points[next], plus(points[next], step)];
    }
  }
  const closing = closingStep(surface, points, 1.01 * reach);
  const face = closing && members.length <= LARGEST_FACE ? asFace(surface, members, 1.01 * reach) : undefined;
  return face ?? { points, centre: centroid(points), loop: closing && [...tree, closing] };
}
