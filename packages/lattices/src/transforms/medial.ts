import type { Lattice } from "@gaugekit/core";
import { asFlagMap } from "../flag-map/check.js";
import { assembleFlagMap, type Cell, checkFlagLimit, type FlagMap } from "../flag-map/flag-map.js";
import { between, cacheTriangles, carry, type Geometry, type Triangle } from "../flag-map/geometry.js";
import { tabulate } from "../flag-map/orbits.js";
import { withOrigins } from "./origin.js";

function medialGeometry(old: FlagMap, geometry: Geometry): Geometry {
  const oldTriangle = cacheTriangles(geometry, old.flagCount);
  return {
    ...geometry,
    triangle(flag: number): Triangle {
      const [vertex, edge, face] = oldTriangle(flag >> 1);
      const [sameVertex, nextEdge] = oldTriangle(old.s1[flag >> 1]);
      return [edge, between(edge, carry(nextEdge, sameVertex, vertex)), flag & 1 ? face : vertex];
    },
  };
}

/**
 * Puts a vertex on each edge and an edge across each corner. Old flag x gives flag 2x, in the face
 * round its vertex, and flag 2x + 1, in its own face. The faces from vertices are numbered first.
 */
export function medial(lattice: Lattice): FlagMap {
  const old = asFlagMap(lattice);
  const count = 2 * old.flagCount;
  checkFlagLimit(count, "The medial graph");
  const result = assembleFlagMap({
    s0: tabulate(count, (flag) => 2 * old.s1[flag >> 1] + (flag & 1)),
    s1: tabulate(count, (flag) => 2 * (flag & 1 ? old.s0 : old.s2)[flag >> 1] + (flag & 1)),
    s2: tabulate(count, (flag) => flag ^ 1),
    vertexOf: tabulate(count, (flag) => old.edgeOf[flag >> 1]),
    faceOf: tabulate(count, (flag) => (flag & 1 ? old.vertexCount + old.faceOf[flag >> 1] : old.vertexOf[flag >> 1])),
    geometry: old.geometry && medialGeometry(old, old.geometry),
  });
  return withOrigins(result, "medial graph", (cell: Cell, flag: number): string => {
    if (cell === "edge") return `a corner at ${old.describe("vertex", flag >> 1)}`;
    if (cell === "vertex") return old.describe("edge", flag >> 1);
    return old.describe(flag & 1 ? "face" : "vertex", flag >> 1);
  });
}
