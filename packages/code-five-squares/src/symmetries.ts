import type { Symmetry } from "@gaugekit/core";
import { firstMembers } from "@gaugekit/lattices";
import { eFaces, type FiveSquaresStructure, stabilizerStarts } from "./structure.js";

/**
 * One symmetry has every stabilizer but S2. Where the seed's faces take two colours, each colour
 * gives another: S3 on that colour, S1 and S5 on the other, every S2, and the S4 of the rings that
 * face that colour with XX links. Otherwise those two join into one double cover.
 */
export function listSymmetries(structure: FiveSquaresStructure): Symmetry[] {
  const { seed, faceColouring, promotion } = structure;
  const { S1, S2, S3, S4, S5 } = stabilizerStarts(seed);
  const faceFlags = [...firstMembers(seed.faceOf)];
  const vertexFlags = [...firstMembers(seed.vertexOf)];
  const cornerFlags = eFaces(structure).map(([qubit]) => qubit >> 1);
  const nodes = (start: number, flags: readonly number[], wanted: (flag: number) => boolean = () => true): number[][] =>
    flags.flatMap((flag, at) => (wanted(flag) ? [[start + at]] : []));

  const outsideRings = [...nodes(S1, faceFlags), ...nodes(S3, faceFlags), ...nodes(S5, cornerFlags)];
  const global = { name: "global", nodes: [...outsideRings, ...nodes(S4, vertexFlags)] };
  if (faceColouring.conflict >= 0) {
    const products = vertexFlags.map((_, vertex) => [S2 + vertex, S4 + vertex]);
    return [global, { name: "cover", nodes: [...outsideRings, ...nodes(S2, vertexFlags), ...products] }];
  }
  const sheets = [0, 1].map((colour): Symmetry => {
    const own = (flag: number): boolean => faceColouring.states[flag] === colour;
    const other = (flag: number): boolean => !own(flag);
    return {
      name: `colour-${colour}`,
      nodes: [
        ...nodes(S1, faceFlags, other),
        ...nodes(S2, vertexFlags),
        ...nodes(S3, faceFlags, own),
        ...nodes(S4, vertexFlags, (flag) => own(flag) === (promotion.ringLetter(2 * flag) === "X")),
        ...nodes(S5, cornerFlags, other),
      ],
    };
  });
  return [global, ...sheets];
}
