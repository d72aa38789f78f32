import type { SparseMatrix } from "../algebra/sparse-matrix.js";

/** Something that a link of a decoder chain can solve. Links fit when their kinds agree. */
export interface Problem {
  readonly kind: string;
}

/** The far end of an edge that has only one node. */
export const BOUNDARY = -1;

/** Defects are nodes. A solution is a set of edges whose odd nodes are the defects, the lighter the better. */
export interface MatchingGraph extends Problem {
  readonly kind: "matching-graph";
  readonly nodeCount: number;
  /** Edge e joins `ends[2e]` and `ends[2e + 1]`, one of which may be {@link BOUNDARY}. Edges may be parallel. */
  readonly ends: Int32Array;
  /** Of any sign. An edge of weight +∞ is never used, and one of weight −∞ always is. */
  readonly weights: Float64Array;
  /** One row per edge: the observables that it flips. */
  readonly observables?: SparseMatrix;
  /** For drawings: the stabilizer at which each node sits. */
  readonly anchors?: Int32Array;
}

/** Defects are the faces of a 2-colex. A solution is a set of vertices whose odd faces are the defects. */
export interface ColourCode extends Problem {
  readonly kind: "colour-code";
  /** For each edge colour, each vertex's neighbour along it. */
  readonly neighbours: readonly [Int32Array, Int32Array, Int32Array];
  /** For each colour, each vertex's face of that colour, which is an orbit of the other two colours. */
  readonly faceOf: readonly [Int32Array, Int32Array, Int32Array];
  /** Faces of all colours share one numbering. */
  readonly faceCount: number;
  /** For drawings: the stabilizer at which each face sits. */
  readonly anchors?: Int32Array;
}
