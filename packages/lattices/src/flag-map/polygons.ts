import type { Involutions } from "./propagate.js";

/**
 * The involutions of polygons that are not yet glued. Their sides are numbered in turn; side i has
 * flag 2i at its start and flag 2i + 1 at its end. The caller fills in `s2`.
 */
export function loosePolygons(sideCounts: ArrayLike<number>, totalSides: number): Involutions {
  const [s0, s1, s2] = [0, 1, 2].map(() => new Int32Array(2 * totalSides));
  for (let polygon = 0, first = 0; polygon < sideCounts.length; first += sideCounts[polygon++]) {
    for (let at = 0; at < sideCounts[polygon]; at++) {
      const end = 2 * (first + at) + 1;
      const nextStart = 2 * (first + ((at + 1) % sideCounts[polygon]));
      s0[end] = end - 1;
      s0[end - 1] = end;
      s1[end] = nextStart;
      s1[nextStart] = end;
    }
  }
  return { s0, s1, s2 };
}
