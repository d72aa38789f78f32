import {
  type DecodingModel,
  type FaultModel,
  NotApplicableError,
  type SparseMatrix,
  type Symmetry,
} from "@gaugekit/core";
import { findCheckGraphs } from "./check-graphs.js";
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

/** The graphs of the declared symmetries or, where there are none, of those that can be found. */
export function candidateGraphs(model: DecodingModel, refine: boolean): SymmetryGraph[] {
  const faults = model.faults();
  const declared = model.symmetries();
  if (declared.length > 0) return declared.map((symmetry) => declaredGraph(faults, symmetry, refine));
  const lists = new Map(
    [...findDependencies(faults), ...findCheckGraphs(faults)].map((list) => [
      list.toSorted((a, b) => a - b).join(),
      list,
    ]),
  );
  return [...lists.values()].flatMap((list) => {
    const nodes = nodeMatrix(
      faults,
      list.map((detector) => [detector]),
    );
    return graphOn(faults, nodes, refine, false) ?? [];
  });
}
