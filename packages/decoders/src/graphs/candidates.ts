import { type FaultModel, NotApplicableError, type SparseMatrix, type Symmetry } from "@gaugekit/core";
import { findDependencies } from "./dependencies.js";
import { refineNodes } from "./refine.js";
import { buildGraph, nodeMatrix, type SymmetryGraph } from "./symmetry-graph.js";

function graphOn(
  faults: FaultModel,
  nodes: SparseMatrix,
  refine: boolean,
  declared: boolean,
): SymmetryGraph | undefined {
  return buildGraph(faults, refine ? refineNodes(faults, nodes) : nodes, declared);
}

function declaredGraph(faults: FaultModel, symmetry: Symmetry, refine: boolean): SymmetryGraph {
  const graph = graphOn(faults, nodeMatrix(faults, symmetry.nodes), refine, true);
  if (graph) return graph;
  throw new NotApplicableError(
    `The symmetry "${symmetry.name}" is no matching graph: a fault flips more than two of its nodes, and does not split into other faults.`,
  );
}

export function declaredGraphs(faults: FaultModel, symmetries: readonly Symmetry[], refine: boolean): SymmetryGraph[] {
  return symmetries.map((symmetry) => declaredGraph(faults, symmetry, refine));
}

/** Joins two detectors into one node where their product is as light as one of them, as on a face of a colour code. */
function pairedNodes({ detectors }: FaultModel, list: readonly number[]): number[][] {
  const faultsOfDetector = detectors.transpose();
  const unpaired = new Set(list);
  return list.flatMap((detector) => {
    if (!unpaired.delete(detector)) return [];
    const shared = new Map<number, number>();
    for (const fault of faultsOfDetector.row(detector)) {
      for (const other of detectors.row(fault))
        if (unpaired.has(other)) shared.set(other, (shared.get(other) ?? 0) + 1);
    }
    const lighterOf = (other: number): number =>
      Math.min(...[detector, other].map((one) => faultsOfDetector.rowWeight(one)));
    const [partner] = [...shared].find(([other, count]) => 2 * count >= lighterOf(other)) ?? [];
    return [partner !== undefined && unpaired.delete(partner) ? [detector, partner] : [detector]];
  });
}

/**
 * The graphs among the dependencies of the detectors, and among the given lists of detectors. `pair` is
 * for checks that were found: on each face they are any two of three equally light products.
 */
export function foundGraphs(
  faults: FaultModel,
  given: readonly number[][],
  { refine, pair }: { refine: boolean; pair: boolean },
): SymmetryGraph[] {
  const all = [...findDependencies(faults), ...given];
  const lists = new Map(all.map((list) => [list.toSorted((a, b) => a - b).join(), list]));
  const graphOf = (nodes: number[][]): SymmetryGraph | undefined =>
    graphOn(faults, nodeMatrix(faults, nodes), refine, false);
  return [...lists.values()].flatMap(
    (list) =>
      (pair ? graphOf(pairedNodes(faults, list)) : undefined) ?? graphOf(list.map((detector) => [detector])) ?? [],
  );
}
