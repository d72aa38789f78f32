import type { Lattice } from "@gaugekit/core";
import { asFlagMap } from "../flag-map/check.js";
import { assembleFlagMap, type FlagMap } from "../flag-map/flag-map.js";
import type { Geometry, Triangle } from "../flag-map/geometry.js";
import { withOrigins } from "./origin.js";

const DUAL_CELL = { vertex: "face", edge: "edge", face: "vertex" } as const;

function dualGeometry(geometry: Geometry): Geometry {
  return {
    ...geometry,
    triangle(flag: number): Triangle {
      const [vertex, edge, face] = geometry.triangle(flag);
      return [face, edge, vertex];
    },
  };
}

/** Exchanges vertices and faces. Flags and all numberings stay. */
export function dual(lattice: Lattice): FlagMap {
  const old = asFlagMap(lattice);
  const result = assembleFlagMap({
    s0: old.s2,
    s1: old.s1,
    s2: old.s0,
    vertexOf: old.faceOf,
    edgeOf: old.edgeOf,
    faceOf: old.vertexOf,
    geometry: old.geometry && dualGeometry(old.geometry),
  });
  return withOrigins(result, "dual", (cell, flag) => old.describe(DUAL_CELL[cell], flag));
}
