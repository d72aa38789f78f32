import { BOUNDARY, type DecomposedModel, type FaultModel } from "@gaugekit/core";
import { type GivenObservables, type LabelledGraphs, labelEdges } from "./edge-observables.js";
import type { Partition } from "./partitions.js";
import { buildGraph, type GivenSplit, nodeMatrix, type SymmetryGraph } from "./symmetry-graph.js";

function givenSplit({ partStarts, partDetectors }: DecomposedModel, detectors: readonly number[]): GivenSplit {
  const nodeOf = new Int32Array(partDetectors.columnCount).fill(-1);
  for (const [node, detector] of detectors.entries()) nodeOf[detector] = node;
  return (fault) => {
    const parts: number[][] = [];
    for (let part = partStarts[fault]; part < partStarts[fault + 1]; part++) {
      const nodes = Array.from(partDetectors.row(part), (detector) => nodeOf[detector]).filter((node) => node >= 0);
      if (nodes.length > 2) return undefined;
      if (nodes.length > 0) parts.push(nodes);
    }
    return parts;
  };
}

function givenObservables({ partStarts, partDetectors, partObservables }: DecomposedModel): GivenObservables {
  return (fault, { ends, nodes }, edge) => {
    const own = ends.subarray(2 * edge, 2 * edge + 2).filter((node) => node !== BOUNDARY);
    const wanted = own.map((node) => nodes.row(node)[0]).join();
    for (let part = partStarts[fault]; part < partStarts[fault + 1]; part++) {
      if (partDetectors.row(part).join() === wanted) return partObservables.row(part);
    }
    return undefined;
  };
}

/** The graphs of a partition with their observables, or undefined where some fault does not split into edges. */
export function partitionGraphs(
  faults: FaultModel,
  partition: Partition,
  { allowRemnant, splits }: { allowRemnant: boolean; splits?: DecomposedModel },
): LabelledGraphs | undefined {
  const graphs: SymmetryGraph[] = [];
  for (const detectors of partition) {
    const nodes = nodeMatrix(
      faults,
      detectors.map((detector) => [detector]),
    );
    const graph = buildGraph(faults, nodes, allowRemnant, splits && givenSplit(splits, detectors));
    if (!graph) return undefined;
    graphs.push(graph);
  }
  return graphs.length === 0 ? undefined : labelEdges(faults, graphs, splits && givenObservables(splits));
}
