import { Bits, Elimination, type FaultModel, type SparseMatrix, SparseMatrixBuilder } from "@gaugekit/core";
import { edgeCountOf, type SymmetryGraph } from "./symmetry-graph.js";

/** A product of logicals that a graph predicts: it flips just when `edges` and `detectors` have odd parity together. */
export interface Reading {
  readonly logicals: Bits;
  readonly detectors: Bits;
  readonly edges: Bits;
}

/** The approximate search is dense. Its codes are tiny, for they have a logical cycle of two edges. */
const MAX_APPROXIMATE_FAULTS = 20_000;

/** For each given fault, the equation "its detectors, edges and logicals in the reading have even parity". */
function equationsOf(
  faults: FaultModel,
  graph: SymmetryGraph,
  chosen: readonly number[],
  pinned: readonly number[],
): SparseMatrix {
  const edgeOffset = faults.detectors.columnCount;
  const logicalOffset = edgeOffset + edgeCountOf(graph);
  const equations = new SparseMatrixBuilder(logicalOffset + faults.observables.columnCount);
  for (const detector of pinned) equations.addRow([detector]);
  for (const fault of chosen) {
    equations.flipRowOf(faults.detectors, fault);
    equations.flipRowOf(graph.faultEdges, fault, edgeOffset);
    equations.flipRowOf(faults.observables, fault, logicalOffset);
    equations.endRow();
  }
  return equations.build();
}

/** A reading times a node is a reading too. Leaving out one detector for each node removes that freedom. */
function pinnedDetectors(graph: SymmetryGraph): readonly number[] {
  return new Elimination(graph.nodes.transpose()).independentRows;
}

/** No decoder can tell of a fault that flips no detector, so such faults set no condition. */
function detectableFaults({ detectors }: FaultModel): number[] {
  return Array.from({ length: detectors.rowCount }, (_, fault) => fault).filter(
    (fault) => detectors.rowWeight(fault) > 0,
  );
}

function toReading(faults: FaultModel, graph: SymmetryGraph, solution: Bits): Reading {
  const ones = solution.ones();
  const slice = (start: number, length: number): Bits =>
    Bits.fromOnes(
      length,
      ones.filter((at) => at >= start && at < start + length).map((at) => at - start),
    );
  const detectorCount = faults.detectors.columnCount;
  return {
    detectors: slice(0, detectorCount),
    edges: slice(detectorCount, edgeCountOf(graph)),
    logicals: slice(detectorCount + edgeCountOf(graph), faults.observables.columnCount),
  };
}

/** A basis of the logicals that, times stabilizers, depend only on a fault's edges in this graph. */
export function exactReadings(faults: FaultModel, graph: SymmetryGraph): Reading[] {
  if (faults.observables.columnCount === 0) return [];
  const equations = equationsOf(faults, graph, detectableFaults(faults), pinnedDetectors(graph));
  const solutions = new Elimination(equations, faults.observables.columnCount).nullspace();
  return solutions.map((solution) => toReading(faults, graph, solution));
}

/**
 * For a code so small that faults of different classes share an edge: the logicals that no fault
 * off the graph flips. Each edge follows the likeliest of its faults.
 */
export function approximateReadings(faults: FaultModel, graph: SymmetryGraph): Reading[] {
  const detectable = detectableFaults(faults);
  if (detectable.length > MAX_APPROXIMATE_FAULTS) return [];
  const edgesOf = (fault: number): number => graph.faultEdges.rowWeight(fault);
  const offGraph = detectable.filter((fault) => edgesOf(fault) === 0);
  const onGraph = detectable
    .filter((fault) => edgesOf(fault) > 0)
    .sort((a, b) => edgesOf(a) - edgesOf(b) || faults.probabilities[b] - faults.probabilities[a]);
  const binding = equationsOf(faults, graph, offGraph, pinnedDetectors(graph));
  const logicalOffset = binding.columnCount - faults.observables.columnCount;
  const readings = new Elimination(binding, faults.observables.columnCount).nullspace();
  const noLogicals = Array.from({ length: faults.observables.columnCount }, (_, at) => logicalOffset + at);
  const freedom = new Elimination(
    equationsOf(faults, graph, offGraph, [...pinnedDetectors(graph), ...noLogicals]),
  ).nullspace();

  const wishes = equationsOf(faults, graph, onGraph, []);
  for (let wish = 0; wish < wishes.rowCount; wish++) {
    const spent = freedom.findLastIndex((vector) => wishes.dotRow(wish, vector));
    if (spent < 0) continue;
    const [fix] = freedom.splice(spent, 1);
    for (const list of [freedom, readings]) for (const vector of list) if (wishes.dotRow(wish, vector)) vector.xor(fix);
  }
  return readings.map((solution) => toReading(faults, graph, solution));
}
