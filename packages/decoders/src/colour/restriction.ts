import type { BaseDecoder, BaseDecoderDefinition, Bits, ColourCode, MatchingGraph, Solver } from "@gaugekit/core";
import { FaceLift } from "./face-lift.js";
import { RestrictedLattice } from "./restricted-lattice.js";

/** The colour with the most faces, and so the smallest: the less a lift has to guess, the better it does. */
function sharedColour({ faceOf }: ColourCode): number {
  const counts = faceOf.map((faces) => new Set(faces).size);
  return counts.indexOf(Math.max(...counts));
}

/** Kubica and Delfosse's colour-code decoder. */
export const restriction: BaseDecoderDefinition<ColourCode, MatchingGraph, "restriction"> = {
  name: "restriction",
  summary: "Kubica and Delfosse's colour-code decoder: two matchings, lifted face by face",
  solves: "colour-code",
  needs: { kind: "matching-graph", default: "mwpm" },
  compile(code: ColourCode, matcher: BaseDecoder<MatchingGraph>): Solver {
    const shared = sharedColour(code);
    const first = new RestrictedLattice(code, (shared + 1) % 3, matcher);
    const second = new RestrictedLattice(code, (shared + 2) % 3, matcher);
    const faces = new FaceLift(code, first, second);
    return {
      decode(defects: Bits, solution: Bits): void {
        first.match(defects);
        second.match(defects);
        faces.lift(solution);
      },
    };
  },
};
