import {
  type BaseDecoder,
  BOUNDARY,
  type CompiledDecoder,
  compilePipeline,
  type DecoderDefinition,
  linearProjection,
  type MatchingGraph,
  mergeFaults,
  type NoisyCode,
  NotApplicableError,
  PauliList,
  type Projection,
  requirePlainSyndromes,
  SparseMatrix,
  weightOf,
} from "@gaugekit/core";

/** The Z part of each fault for the X stabilizers (`offset` 0), or its X part for the Z stabilizers (1). */
function visibleParts(noisyCode: NoisyCode, offset: number): PauliList {
  const operators = noisyCode.faultOperators?.().matrix;
  if (!operators) {
    throw new NotApplicableError(
      `The decoder surface-projection splits faults into X and Z parts, but ${noisyCode.noise.name} noise gives no operators for its faults. Use symmetry or correlated.`,
    );
  }
  const rows = Array.from(operators.rows(), (bits) => bits.filter((bit) => (bit & 1) !== offset));
  return new PauliList(SparseMatrix.fromRows(operators.columnCount, rows));
}

/** The surface code that the stabilizers of one letter see. An edge is a class of parts with one effect. */
function projectSector(noisyCode: NoisyCode, offset: number): Projection<MatchingGraph> {
  const { stabilizers, logicals } = noisyCode.code.gauge;
  const { probabilities, heralds } = noisyCode.faults();
  const parts = visibleParts(noisyCode, offset);
  const { nodes } = noisyCode.code.symmetries?.[offset] ?? { nodes: [] };
  const checks = SparseMatrix.fromRows(stabilizers.length, nodes);
  const { model, representatives, mergedInto } = mergeFaults({
    probabilities,
    detectors: parts.commutatorsWith(stabilizers).times(checks.transpose()),
    observables: parts.commutatorsWith(logicals),
  });

  // On the smallest tori an error can flip a logical and no face. It is no edge.
  const classes = [...representatives.keys()].filter((merged) => model.detectors.rowWeight(merged) > 0);
  const edgeOfClass = new Int32Array(representatives.length).fill(-1);
  const ends = new Int32Array(2 * classes.length).fill(BOUNDARY);
  classes.forEach((merged, edge) => {
    if (model.detectors.rowWeight(merged) > 2) {
      throw new NotApplicableError(
        `The decoder surface-projection needs faults that flip at most two stabilizers of each letter, but one of ${noisyCode.noise.name} noise flips ${model.detectors.rowWeight(merged)}. Use symmetry or correlated.`,
      );
    }
    edgeOfClass[merged] = edge;
    ends.set(model.detectors.row(merged), 2 * edge);
  });
  const edgesOf = (faults: Int32Array): number[] =>
    [...new Set(faults.map((fault) => edgeOfClass[mergedInto[fault]] ?? -1))].filter((edge) => edge >= 0);
  const graph: MatchingGraph = {
    kind: "matching-graph",
    nodeCount: nodes.length,
    ends,
    weights: Float64Array.from(classes, (merged) => weightOf(model.probabilities[merged])),
    observables: model.observables.selectRows(classes),
    anchors: Int32Array.from(nodes, ([stabilizer]) => stabilizer),
  };
  const lifts = new PauliList(parts.matrix.selectRows(classes.map((merged) => representatives[merged])));
  const erasedEdges = heralds && SparseMatrix.fromRows(classes.length, Array.from(heralds.rows(), edgesOf));
  return { ...linearProjection(graph, checks, lifts), erasedEdges };
}

function compile(noisyCode: NoisyCode, base: BaseDecoder<MatchingGraph>): CompiledDecoder {
  const { name } = surfaceProjection;
  const { structure, spec } = noisyCode.code;
  if (!(structure as { kind?: string } | undefined)?.kind?.startsWith("subsystem-surface")) {
    throw new NotApplicableError(
      `The decoder ${name} decodes the family subsystem-surface, but this code's family is ${spec.family}.`,
    );
  }
  if (!noisyCode.perfectSyndromes) requirePlainSyndromes(name, noisyCode);
  const projections = [0, 1].map((offset) => projectSector(noisyCode, offset));
  return compilePipeline(noisyCode, { name, projections, edgesPredict: true }, base);
}

export const surfaceProjection: DecoderDefinition<MatchingGraph, "surface-projection"> = {
  name: "surface-projection",
  summary: "Algorithm 5, for subsystem-surface: matches the X and the Z stabilizers apart, weighted by the noise",
  needs: { kind: "matching-graph", default: "mwpm" },
  compile,
};
