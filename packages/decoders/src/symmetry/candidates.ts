import { type FaultModel, type NoisyCode, NotApplicableError, type SparseMatrix, type Symmetry } from "@gaugekit/core";
import { findCheckGraphs } from "./check-graphs.js";
import { findDependencies } from "./dependencies.js";
import { refineNodes } from "./refine.js";
import { buildSheet, nodeMatrix, type Sheet } from "./sheet.js";

function sheetOn(faults: FaultModel, nodes: SparseMatrix, refine: boolean, declared: boolean): Sheet | undefined {
  return buildSheet(faults, refine ? refineNodes(faults, nodes) : nodes, declared);
}

function declaredSheet(faults: FaultModel, symmetry: Symmetry, refine: boolean): Sheet {
  const sheet = sheetOn(faults, nodeMatrix(faults, symmetry.nodes), refine, true);
  if (sheet) return sheet;
  throw new NotApplicableError(
    `The symmetry "${symmetry.name}" is no matching graph: a fault flips more than two of its nodes, and does not split into other faults.`,
  );
}

/** The graphs of the declared symmetries or, where there are none, of those that can be found. */
export function candidateSheets(noisyCode: NoisyCode, refine: boolean): Sheet[] {
  const faults = noisyCode.faults();
  const declared = noisyCode.symmetries();
  if (declared.length > 0) return declared.map((symmetry) => declaredSheet(faults, symmetry, refine));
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
    return sheetOn(faults, nodes, refine, false) ?? [];
  });
}
