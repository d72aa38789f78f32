import type { Colex, FlagMap, Promotion, Propagation } from "@gaugekit/lattices";

/**
 * Flag x of the seed graph gives qubit 2x, on the face round its vertex, and qubit 2x + 1, on the
 * face inside its own face. The rings' qubits follow.
 *
 * ```text
 *              ring ─────── ring          a = 2x         v = 2x + 1
 *              ╱  ╲         ╱  ╲          a' = 2 s1(x)   v' = 2 s1(x) + 1
 *     2 s2(x) ───── a ─YY─ a' ───
 *                  XX      XX             a, a', v' and v are an e-face
 *     2 s0(x)+1 ─ZZ─ v ─YY─ v' ─ZZ─
 * ```
 */
export interface FiveSquaresStructure {
  readonly kind: "five-squares";
  readonly badVariant: boolean;
  readonly seed: FlagMap;
  /** A colour for the face of each of the seed's flags, unless there is a conflict. */
  readonly faceColouring: Propagation;
  /** Construction 1 of the dual of the seed's medial graph. */
  readonly colex: Colex;
  readonly promotion: Promotion;
}

/** Where the stabilizers of each type start. S1 and S3 go by the seed's faces, S2 and S4 by its vertices, S5 by its corners. */
export interface StabilizerStarts {
  readonly S1: number;
  readonly S2: number;
  readonly S3: number;
  readonly S4: number;
  readonly S5: number;
}

export function stabilizerStarts({ vertexCount, faceCount }: FlagMap): StabilizerStarts {
  const half = faceCount + vertexCount;
  return { S1: 0, S2: faceCount, S3: half, S4: half + faceCount, S5: 2 * half };
}

/** The qubits of each e-face, one face for each corner of the seed. */
export function eFaces({ colex, seed }: FiveSquaresStructure): (readonly number[])[] {
  return colex.faces.slice(seed.edgeCount + seed.vertexCount + seed.faceCount).map(({ vertices }) => vertices);
}
