import type { Lattice, Point } from "@gaugekit/core";
import { EDGE_COLOUR, FACE_COLOUR, PAIR_MOVES } from "../colex/colour-pairs.js";
import { asFlagMap } from "../flag-map/check.js";
import { assembleFlagMap, type Cell, checkFlagLimit, type FlagMap } from "../flag-map/flag-map.js";
import { between, cacheTriangles, carry, distanceBetween, type Geometry, type Triangle } from "../flag-map/geometry.js";
import { tabulate } from "../flag-map/orbits.js";
import { withOrigins } from "./origin.js";

const CELL_OF_COLOUR: readonly Cell[] = ["vertex", "edge", "face"];

/** It is equally far from all three sides, so in a regular tiling all new edges are equally long. */
function incentre([a, b, c]: Triangle): Point {
  const [facingA, facingB, facingC] = [distanceBetween(b, c), distanceBetween(a, c), distanceBetween(a, b)];
  return between(between(a, b, facingB / (facingA + facingB)), c, facingC / (facingA + facingB + facingC));
}

function colexGeometry(old: FlagMap, geometry: Geometry): Geometry {
  const oldTriangle = cacheTriangles(geometry, old.flagCount);
  const involutions = [old.s0, old.s1, old.s2];
  return {
    ...geometry,
    triangle(flag: number): Triangle {
      const oldFlag = Math.floor(flag / 6);
      const own = oldTriangle(oldFlag);
      const next = oldTriangle(involutions[EDGE_COLOUR[flag % 6]][oldFlag]);
      const shared = FACE_COLOUR[flag % 6];
      const vertex = incentre(own);
      return [vertex, between(vertex, carry(incentre(next), next[shared], own[shared])), own[shared]];
    },
  };
}

/**
 * Construction 1: a 2-colex from any graph. Vertex x is old flag x, and `s0`, `s1` and `s2` are the
 * edge colours. The old faces come first (colour 2), then the old vertices (0), then the old edges (1).
 */
export function colex(lattice: Lattice): FlagMap {
  const old = asFlagMap(lattice);
  const count = 6 * old.flagCount;
  checkFlagLimit(count, "The 2-colex of Construction 1");
  const involutions = [old.s0, old.s1, old.s2];
  const oldCellOf = [old.vertexOf, old.edgeOf, old.faceOf];
  const firstFace = [old.faceCount, old.faceCount + old.vertexCount, 0];
  const overFlags = (valueAt: (oldFlag: number, pair: number) => number): Int32Array =>
    tabulate(count, (flag) => valueAt(Math.floor(flag / 6), flag % 6));
  const result = assembleFlagMap({
    s0: overFlags((oldFlag, pair) => 6 * involutions[EDGE_COLOUR[pair]][oldFlag] + pair),
    s1: overFlags((oldFlag, pair) => 6 * oldFlag + PAIR_MOVES[1][pair]),
    s2: overFlags((oldFlag, pair) => 6 * oldFlag + PAIR_MOVES[2][pair]),
    vertexOf: overFlags((oldFlag) => oldFlag),
    faceOf: overFlags((oldFlag, pair) => firstFace[FACE_COLOUR[pair]] + oldCellOf[FACE_COLOUR[pair]][oldFlag]),
    geometry: old.geometry && colexGeometry(old, old.geometry),
  });
  return withOrigins(result, "2-colex", (cell: Cell, flag: number): string => {
    const oldFlag = Math.floor(flag / 6);
    if (cell === "face") return old.describe(CELL_OF_COLOUR[FACE_COLOUR[flag % 6]], oldFlag);
    return `a flag at ${old.describe("vertex", oldFlag)}`;
  });
}
