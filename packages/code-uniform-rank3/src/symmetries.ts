import type { Symmetry } from "@gaugekit/core";
import { type FlagMap, firstMembers, type Promotion, type Propagation } from "@gaugekit/lattices";

const w1 = (face: number): number[] => [2 * face];
const w2 = (face: number): number[] => [2 * face + 1];
const w3 = (face: number): number[] => [2 * face, 2 * face + 1];

/**
 * One symmetry has W2 on the seed's faces and W1 on the rings. Where the faces take two colours, each
 * colour gives another: W1 on that colour, W3 = W1·W2 on the other, and on each ring the hypercycle
 * whose ring links face the other colour. Otherwise those two join into one double cover.
 */
export function listSymmetries(seed: FlagMap, { states, conflict }: Propagation, promotion: Promotion): Symmetry[] {
  const faceFlags = [...firstMembers(seed.faceOf)];
  const vertexFlags = [...firstMembers(seed.vertexOf)];
  const faces = [...faceFlags.keys()];
  const rings = vertexFlags.map((_, vertex) => seed.faceCount + vertex);
  const global = { name: "global", nodes: [...faces.map(w2), ...rings.map(w1)] };
  if (conflict >= 0) {
    return [global, { name: "cover", nodes: [...faces.map(w1), ...faces.map(w3), ...rings.map(w2), ...rings.map(w3)] }];
  }
  const sheets = [0, 1].map((colour): Symmetry => {
    const own = (flag: number): boolean => states[flag] === colour;
    return {
      name: `colour-${colour}`,
      nodes: [
        ...faceFlags.map((flag, face) => (own(flag) ? w1 : w3)(face)),
        ...vertexFlags.map((flag, vertex) =>
          (own(flag) === (promotion.ringLetter(flag) === "Y") ? w2 : w3)(rings[vertex]),
        ),
      ],
    };
  });
  return [global, ...sheets];
}
