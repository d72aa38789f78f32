import { type CodeBlueprint, checkQubitLimit, type Lattice } from "@gaugekit/core";
import {
  asColex,
  asFlagMap,
  colex,
  dual,
  linkOperators,
  medial,
  promoteEdges,
  rank3EdgesOf,
  requirePromotableVertices,
  twoColourFlags,
} from "@gaugekit/lattices";
import { fiveSquaresSchedule } from "./schedule.js";
import { listStabilizers } from "./stabilizers.js";
import type { FiveSquaresStructure } from "./structure.js";
import { listSymmetries } from "./symmetries.js";

/** Construction 3. The bad variant promotes the edges that border the e-faces instead of those that leave them. */
export function buildFiveSquares(given: Lattice, badVariant: boolean): CodeBlueprint<FiveSquaresStructure> {
  const seed = asFlagMap(given);
  checkQubitLimit(10 * seed.edgeCount);
  requirePromotableVertices(seed, "A five-squares code");
  const base = asColex(colex(dual(medial(seed))));
  // Construction 1 lists the faces from the seed's edges, then from its vertices, its faces and its corners.
  const vertexFaces = Array.from({ length: seed.vertexCount }, (_, vertex) => seed.edgeCount + vertex);
  const promotion = promoteEdges(base, vertexFaces, badVariant ? 2 : 1);
  const structure: FiveSquaresStructure = {
    kind: "five-squares",
    badVariant,
    seed,
    faceColouring: twoColourFlags(seed, ["s2"]),
    colex: base,
    promotion,
  };
  const { hypergraph, layout } = promotion;
  return {
    n: hypergraph.qubitCount,
    generators: linkOperators(hypergraph),
    stabilizers: listStabilizers(structure),
    partialStabilizers: badVariant,
    symmetries: badVariant ? undefined : listSymmetries(structure),
    schedule: () => fiveSquaresSchedule(structure),
    schedules: { trimmed: () => ({ ...fiveSquaresSchedule(structure), trim: true, derive: true }) },
    layout,
    rank3Edges: rank3EdgesOf(hypergraph),
    structure,
  };
}
