import type { ContractibleStructure } from "@gaugekit/decoders";
import type { FlagMap, Promotion, Propagation } from "@gaugekit/lattices";

/**
 * Shrinks each rank-3 edge to a vertex, and each pair of parallel links to an edge. The rings become
 * faces of colour 0, and the seed's faces take colours 1 and 2, if they can.
 */
export function contractRank3Edges(
  seed: FlagMap,
  { states, conflict }: Propagation,
  { ringQubitOf }: Promotion,
): ContractibleStructure["contraction"] {
  if (conflict >= 0) {
    return {
      obstruction: `this graph's faces are not 2-colourable: two ways round the surface give ${seed.describe("face", conflict)} different colours`,
    };
  }
  const { flagCount, faceCount, s0, s1 } = seed;
  const perColour = (): [Int32Array, Int32Array, Int32Array] => [
    new Int32Array(flagCount / 2),
    new Int32Array(flagCount / 2),
    new Int32Array(flagCount / 2),
  ];
  const [neighbours, faceOf] = [perColour(), perColour()];
  const rank3EdgeOf = (flag: number): number => ringQubitOf[flag] - flagCount;
  for (let flag = 0; flag < flagCount; flag++) {
    const vertex = rank3EdgeOf(flag);
    const colour = 1 + states[flag];
    faceOf[0][vertex] = faceCount + seed.vertexOf[flag];
    faceOf[colour][vertex] = seed.faceOf[flag];
    neighbours[0][vertex] = rank3EdgeOf(s0[flag]);
    // The edge across this corner borders a ring and this face, so it takes the third colour.
    neighbours[3 - colour][vertex] = rank3EdgeOf(s1[flag]);
  }
  return { kind: "colour-code", neighbours, faceOf, faceCount: faceCount + seed.vertexCount };
}
