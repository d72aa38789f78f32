import { type CodeBlueprint, checkQubitLimit, type Lattice, type PauliTerm } from "@gaugekit/core";
import type { ContractibleStructure } from "@gaugekit/decoders";
import {
  asColex,
  asFlagMap,
  type Colex,
  colex,
  type FlagMap,
  linkOperators,
  type Promotion,
  promoteEdges,
  rank3EdgesOf,
  requirePromotableVertices,
  twoColourFlags,
  uniformOperator,
} from "@gaugekit/lattices";
import { contractRank3Edges } from "./contraction.js";
import { uniformRank3Schedule } from "./schedule.js";
import { listSymmetries } from "./symmetries.js";

/**
 * Qubit x is flag x of the seed graph, and the rings' qubits follow. Each face of the seed, and then
 * each vertex, has two stabilizers: an all-Z cycle (W1) and a hypercycle (W2).
 */
export interface UniformRank3Structure extends ContractibleStructure {
  readonly seed: FlagMap;
  /** Construction 1 of the seed. */
  readonly colex: Colex;
  readonly promotion: Promotion;
}

/** Each W2 is the hypercycle that takes the XX links of its own f-face or ring. */
function* faceStabilizers(seed: FlagMap, { faces }: Colex, promotion: Promotion): Generator<PauliTerm[]> {
  const { rings, ringQubitOf } = promotion;
  for (const { vertices: flags } of faces.slice(0, seed.faceCount)) {
    yield uniformOperator("Z", flags);
    yield flags.flatMap((flag): PauliTerm[] => [
      [flag, "Y"],
      [seed.s2[flag], "Y"],
      [ringQubitOf[flag], promotion.ringLetter(flag) === "X" ? "Y" : "X"],
    ]);
  }
  for (const [vertex, ring] of rings.entries()) {
    yield uniformOperator("Z", ring);
    yield [...uniformOperator("X", faces[seed.faceCount + vertex].vertices), ...uniformOperator("Y", ring)];
  }
}

/** Construction 1, then Construction 2 on the `s2` edges of every v-face. */
export function buildUniformRank3(given: Lattice): CodeBlueprint<UniformRank3Structure> {
  const seed = asFlagMap(given);
  checkQubitLimit(6 * seed.edgeCount);
  requirePromotableVertices(seed, "A uniform rank-3 code");
  const base = asColex(colex(seed));
  const vFaces = Array.from({ length: seed.vertexCount }, (_, vertex) => seed.faceCount + vertex);
  const promotion = promoteEdges(base, vFaces, 2);
  const faceColouring = twoColourFlags(seed, ["s2"]);
  const { hypergraph, layout } = promotion;
  return {
    n: hypergraph.qubitCount,
    generators: linkOperators(hypergraph),
    stabilizers: [...faceStabilizers(seed, base, promotion)],
    symmetries: listSymmetries(seed, faceColouring, promotion),
    schedule: () => uniformRank3Schedule(seed, promotion),
    schedules: { trimmed: () => ({ ...uniformRank3Schedule(seed, promotion), trim: true, derive: true }) },
    layout,
    rank3Edges: rank3EdgesOf(hypergraph),
    structure: { seed, colex: base, promotion, contraction: contractRank3Edges(seed, faceColouring, promotion) },
  };
}
