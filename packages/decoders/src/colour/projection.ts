import {
  type BaseDecoder,
  type BaseDecoderDefinition,
  Bits,
  type ColourCode,
  type MatchingGraph,
  type Solver,
} from "@gaugekit/core";
import { BoundaryFill } from "./boundary-fill.js";
import { FaceLift } from "./face-lift.js";
import { RestrictedLattice } from "./restricted-lattice.js";

/** Delfosse's colour-code decoder. */
export const projection: BaseDecoderDefinition<ColourCode, MatchingGraph, "projection"> = {
  name: "projection",
  summary: "Delfosse's colour-code decoder: three matchings, and the lighter side of their sum",
  solves: "colour-code",
  needs: { kind: "matching-graph", default: "mwpm" },
  compile(code: ColourCode, matcher: BaseDecoder<MatchingGraph>): Solver {
    const lattices = [0, 1, 2].map((colour) => new RestrictedLattice(code, colour, matcher));
    const boundary = new BoundaryFill(code, lattices);
    const pairs = lattices.map((lattice, colour) => new FaceLift(code, lattice, lattices[(colour + 1) % 3]));
    const rival = new Bits(code.neighbours[0].length);
    return {
      decode(defects: Bits, solution: Bits): void {
        for (let colour = 0; colour < 3; colour++) lattices[colour].match(defects);
        if (boundary.fill(solution)) return;
        // The sum winds round the surface, so one matching is wrong. Any two still lift to a solution.
        pairs[0].lift(solution);
        for (let pair = 1; pair < 3; pair++) {
          pairs[pair].lift(rival);
          if (rival.count() < solution.count()) solution.copyFrom(rival);
        }
      },
    };
  },
};
