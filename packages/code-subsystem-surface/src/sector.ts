import {
  BOUNDARY,
  type MatchingGraph,
  mergeFaults,
  type NoisyCode,
  NotApplicableError,
  PauliList,
  SparseMatrix,
  weightOf,
} from "@gaugekit/core";

/** The surface code that the stabilizers of one letter see. */
export interface Sector {
  readonly graph: MatchingGraph & { readonly observables: SparseMatrix };
  /** One row per node: its stabilizer. */
  readonly checks: SparseMatrix;
  /** One operator per edge. */
  readonly lifts: PauliList;
  /** One row per herald: the edges that it erases. */
  readonly erasedEdges?: SparseMatrix;
}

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

/** Nodes are faces. An edge is a class of parts with one effect, weighted by the chance that an odd number occur. */
export function buildSector(noisyCode: NoisyCode, faceCount: number, offset: number): Sector {
  const { stabilizers, logicals } = noisyCode.code.gauge;
  const { probabilities, heralds } = noisyCode.faults();
  const parts = visibleParts(noisyCode, offset);
  const anchors = Int32Array.from({ length: faceCount }, (_, face) => 2 * face + offset);
  const checks = SparseMatrix.fromRows(
    stabilizers.length,
    Array.from(anchors, (stabilizer) => [stabilizer]),
  );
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
  return {
    graph: {
      kind: "matching-graph",
      nodeCount: faceCount,
      ends,
      weights: Float64Array.from(classes, (merged) => weightOf(model.probabilities[merged])),
      observables: model.observables.selectRows(classes),
      anchors,
    },
    checks,
    lifts: new PauliList(parts.matrix.selectRows(classes.map((merged) => representatives[merged]))),
    erasedEdges: heralds && SparseMatrix.fromRows(classes.length, Array.from(heralds.rows(), edgesOf)),
  };
}
