import type { PauliTerm } from "@gaugekit/core";
import { uniformOperator } from "@gaugekit/lattices";
import { eFaces, type FiveSquaresStructure } from "./structure.js";

/** The hypercycle that surrounds a face of F_f, through the rank-3 edges next to it. */
function surroundingCycle({ colex, promotion }: FiveSquaresStructure, face: readonly number[]): PauliTerm[] {
  const [s0, s1] = colex.neighbours;
  return face.flatMap((qubit): PauliTerm[] => {
    const near = s0[qubit];
    const far = s1[near];
    return [
      [near, "X"],
      [far, "Y"],
      [s0[far], "Y"],
      [promotion.ringQubitOf[near], promotion.ringLetter(near) === "Y" ? "X" : "Y"],
    ];
  });
}

/** In the bad variant: the hypercycle of a ring's YY links, its rank-3 edges and the e-faces on them. */
function cellCycle({ colex }: FiveSquaresStructure, face: readonly number[], ring: readonly number[]): PauliTerm[] {
  const across = face.map((qubit) => colex.neighbours[0][qubit]);
  return [...uniformOperator("Y", [...face, ...across]), ...uniformOperator("X", ring)];
}

/** S1 to S5 in turn. The bad variant has other cycles in place of S3 and S5. */
export function listStabilizers(structure: FiveSquaresStructure): PauliTerm[][] {
  const { edgeCount, vertexCount, faceCount } = structure.seed;
  const { rings } = structure.promotion;
  const faces = (start: number, count: number): (readonly number[])[] =>
    structure.colex.faces.slice(start, start + count).map(({ vertices }) => vertices);
  const vertexFaces = faces(edgeCount, vertexCount);
  const faceFaces = faces(edgeCount + vertexCount, faceCount);
  const { badVariant } = structure;
  return [
    ...faceFaces.map((face) => uniformOperator("X", face)),
    ...vertexFaces.map((face, vertex) => uniformOperator("X", [...face, ...rings[vertex]])),
    ...(badVariant
      ? vertexFaces.map((face, vertex) => cellCycle(structure, face, rings[vertex]))
      : faceFaces.map((face) => surroundingCycle(structure, face))),
    ...rings.map((ring) => uniformOperator("Z", ring)),
    ...(badVariant ? faces(0, edgeCount) : eFaces(structure)).map((face) => uniformOperator("Z", face)),
  ];
}
