import {
  BOUNDARY,
  type DecodingModel,
  type DecomposedModel,
  type FaultModel,
  type SparseMatrix,
  SparseMatrixBuilder,
  stackRows,
} from "@gaugekit/core";
import { selectGraphs } from "./selection.js";
import { type ChosenGraph, totalShifts } from "./share.js";

/** A noisy code in the basis in which matching decodes it. */
export interface GraphlikeView {
  /** It has the faults of `noisyCode.faults()`, in their order. */
  readonly model: DecomposedModel;
  /** Row i lists the noisy code's detectors whose parity is the model's detector i. */
  readonly nodes: SparseMatrix;
  /** For each of the model's detectors, the number of its graph, from 0. */
  readonly graphOf?: Int32Array;
  /** The model's observable j is logical j plus the noisy code's detectors in row j. */
  readonly observableShifts: SparseMatrix;
}

function decompose(faults: FaultModel, graphs: readonly ChosenGraph[], nodeCount: number): DecomposedModel {
  const partStarts = new Int32Array(faults.probabilities.length + 1);
  const partDetectors = new SparseMatrixBuilder(nodeCount);
  const partObservables = new SparseMatrixBuilder(faults.observables.columnCount);
  for (let fault = 0; fault < faults.probabilities.length; fault++) {
    let offset = 0;
    for (const graph of graphs) {
      for (const edge of graph.faultEdges.row(fault)) {
        for (const node of graph.ends.subarray(2 * edge, 2 * edge + 2))
          if (node !== BOUNDARY) partDetectors.flip(offset + node);
        partDetectors.endRow();
        partObservables.addRow(graph.edgeObservables.row(edge));
      }
      offset += graph.nodes.rowCount;
    }
    if (faults.detectors.rowWeight(fault) === 0) {
      partDetectors.endRow();
      partObservables.addRow(faults.observables.row(fault));
    }
    partStarts[fault + 1] = partDetectors.rowCount;
  }
  return {
    probabilities: faults.probabilities,
    partStarts,
    partDetectors: partDetectors.build(),
    partObservables: partObservables.build(),
  };
}

/** The graphs that `symmetry` matches on, as one decomposed model. Throws a `NotApplicableError` where there are none. */
export function graphlikeView(noisyCode: DecodingModel, { refine = false }: { refine?: boolean } = {}): GraphlikeView {
  const faults = noisyCode.faults();
  const chosen = selectGraphs(noisyCode, refine);
  const nodes = stackRows(
    noisyCode.detectorCount,
    chosen.map((graph) => graph.nodes),
  );
  return {
    model: decompose(faults, chosen, nodes.rowCount),
    nodes,
    graphOf: Int32Array.from(chosen.flatMap((graph, at) => new Array(graph.nodes.rowCount).fill(at))),
    observableShifts: totalShifts(faults, chosen).transpose(),
  };
}
