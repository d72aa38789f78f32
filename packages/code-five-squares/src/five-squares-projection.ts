import {
  type BaseDecoder,
  type Code,
  type CompiledDecoder,
  compilePipeline,
  type DecoderDefinition,
  type LocalRules,
  linearProjection,
  type MatchingGraph,
  type NoisyCode,
  NotApplicableError,
  PauliList,
  type PauliTerm,
  type Projection,
  SparseMatrix,
} from "@gaugekit/core";
import { firstMembers } from "@gaugekit/lattices";
import { eFaces, type FiveSquaresStructure, stabilizerStarts } from "./structure.js";

const NAME = "five-squares-projection";

function requireStructure(code: Code): FiveSquaresStructure {
  const structure = code.structure as FiveSquaresStructure | undefined;
  if (structure?.kind !== "five-squares") {
    throw new NotApplicableError(
      `The decoder ${NAME} decodes the family five-squares, but this code's family is ${code.spec.family}.`,
    );
  }
  if (structure.badVariant) {
    throw new NotApplicableError(
      `The decoder ${NAME} needs the stabilizers S3 and S5, which the bad variant lacks. Use bp-osd.`,
    );
  }
  const { conflict } = structure.faceColouring;
  if (conflict >= 0) {
    throw new NotApplicableError(
      `The decoder ${NAME} needs 2-colourable faces, but two ways round the surface give ${structure.seed.describe("face", conflict)} different colours. Use symmetry or correlated.`,
    );
  }
  return structure;
}

/**
 * X on each e-face and ring whose all-Z stabilizer fires, then Z on a rank-3 edge of each face whose
 * S2 does. Any qubits would do; those nearest one rank-3 edge leave the shortest strings of Z errors.
 */
function cleanUpRules(n: number, structure: FiveSquaresStructure): LocalRules {
  const { S2, S4, S5 } = stabilizerStarts(structure.seed);
  const { rings, ringQubitOf } = structure.promotion;
  const stepsFromFirst = new Int32Array(n);
  for (const ring of rings)
    for (const [at, qubit] of ring.entries()) stepsFromFirst[qubit] = Math.min(at, ring.length - at);
  const nearestFirst = (face: readonly number[]): number => {
    const [one, other] = face.filter((qubit) => ringQubitOf[qubit] >= 0);
    return stepsFromFirst[ringQubitOf[one]] < stepsFromFirst[ringQubitOf[other]] ? one : other;
  };
  const rules = [
    ...eFaces(structure).map((face, corner): [number, PauliTerm] => [S5 + corner, [nearestFirst(face), "X"]]),
    ...rings.map(([qubit], vertex): [number, PauliTerm] => [S4 + vertex, [qubit, "X"]]),
    ...rings.map(([qubit], vertex): [number, PauliTerm] => [S2 + vertex, [qubit, "Z"]]),
  ];
  return {
    checks: rules.map(([check]) => check),
    fixes: PauliList.from(
      n,
      rules.map(([, fix]) => [fix]),
    ),
  };
}

/** The copy of the seed's dual graph with S1 on the faces of `colour` and S3 on the others. */
function dualCopy(
  code: Code,
  { seed, faceColouring }: FiveSquaresStructure,
  colour: number,
): Projection<MatchingGraph> {
  const { S1, S3 } = stabilizerStarts(seed);
  const { faceOf, s2 } = seed;
  const own = (flag: number): boolean => faceColouring.states[flag] === colour;
  const anchors = firstMembers(faceOf).map((flag, face) => (own(flag) ? S1 : S3) + face);
  const edgeFlags = Array.from(firstMembers(seed.edgeOf), (flag) => (own(flag) ? flag : s2[flag]));
  const graph: MatchingGraph = {
    kind: "matching-graph",
    nodeCount: seed.faceCount,
    ends: Int32Array.from(edgeFlags.flatMap((flag) => [faceOf[flag], faceOf[s2[flag]]])),
    weights: new Float64Array(seed.edgeCount).fill(1),
    anchors,
  };
  return linearProjection(
    graph,
    SparseMatrix.fromRows(
      code.gauge.stabilizers.length,
      Array.from(anchors, (stabilizer) => [stabilizer]),
    ),
    PauliList.from(
      code.n,
      edgeFlags.map((flag) => [[2 * flag + 1, "Z"]]),
    ),
  );
}

function compile(noisyCode: NoisyCode, base: BaseDecoder<MatchingGraph>): CompiledDecoder {
  const { code } = noisyCode;
  const structure = requireStructure(code);
  const projections = [0, 1].map((colour) => dualCopy(code, structure, colour));
  return compilePipeline(noisyCode, { name: NAME, cleanUp: cleanUpRules(code.n, structure), projections }, base);
}

export const fiveSquaresProjection: DecoderDefinition<MatchingGraph, typeof NAME> = {
  name: NAME,
  summary: "Algorithm 4, for five-squares: cleans each unit cell, then matches on two copies of the dual graph",
  needs: { kind: "matching-graph", default: "mwpm" },
  compile,
};
