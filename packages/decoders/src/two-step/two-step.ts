import {
  type BaseDecoder,
  type ColourCode,
  type CompiledDecoder,
  compilePipeline,
  type DecoderDefinition,
  linearProjection,
  type NoisyCode,
  NotApplicableError,
  PauliList,
  SparseMatrix,
} from "@gaugekit/core";

/**
 * The `structure` of a code that `two-step` decodes. Face f of the 2-colex has stabilizer 2f, which is
 * all Z, and stabilizer 2f + 1, which is a hypercycle. Its vertex v is the code's rank-3 edge v.
 */
export interface ContractibleStructure {
  /** The 2-colex that is left when the rank-3 edges are contracted, or the reason why none is. */
  readonly contraction: ColourCode | { readonly obstruction: string };
}

function compile(noisyCode: NoisyCode, base: BaseDecoder<ColourCode>): CompiledDecoder {
  const { n, gauge, rank3Edges, structure, spec } = noisyCode.code;
  const contraction = (structure as Partial<ContractibleStructure> | undefined)?.contraction;
  if (!contraction || !rank3Edges) {
    throw new NotApplicableError(
      `The decoder two-step needs rank-3 edges that contract to a 2-colex, as in the families tscc and uniform-rank3, but this code's family is ${spec.family}.`,
    );
  }
  if ("obstruction" in contraction) {
    throw new NotApplicableError(
      `The decoder two-step needs rank-3 edges that contract to a 2-colex, but ${contraction.obstruction}. Use symmetry or correlated.`,
    );
  }
  const { neighbours, faceOf, faceCount } = contraction;
  const allZ = Array.from({ length: faceCount }, (_, face) => 2 * face);
  const anchors = Int32Array.from(allZ, (stabilizer) => stabilizer + 1);
  const fixes = PauliList.from(
    n,
    allZ.map((stabilizer) => [[gauge.stabilizers.termsAt(stabilizer)[0][0], "X"]]),
  );
  const projection = linearProjection<ColourCode>(
    { kind: "colour-code", neighbours, faceOf, faceCount, anchors },
    SparseMatrix.fromRows(
      gauge.stabilizers.length,
      allZ.map((stabilizer) => [stabilizer + 1]),
    ),
    PauliList.from(
      n,
      rank3Edges.map(([qubit]) => [[qubit, "Z"]]),
    ),
  );
  return compilePipeline(
    noisyCode,
    { name: "two-step", cleanUp: { checks: allZ, fixes }, projections: [projection] },
    base,
  );
}

/** Algorithm 3. It lives here because two families share it. */
export const twoStep: DecoderDefinition<ColourCode, "two-step"> = {
  name: "two-step",
  summary: "Algorithm 3, for tscc and uniform-rank3: cleans X errors face by face, then decodes a colour code",
  needs: { kind: "colour-code", default: "restriction" },
  compile,
};
