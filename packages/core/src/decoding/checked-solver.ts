import { Bits } from "../algebra/bits.js";
import { type SparseMatrix, SparseMatrixBuilder } from "../algebra/sparse-matrix.js";
import { PluginError } from "../errors.js";
import type { Solver, WeightChanges } from "./base-decoder.js";
import { BOUNDARY, type ColourCode, type MatchingGraph, type Problem } from "./problems.js";

/** Keyed by function, so that a definition which is copied and given another `compile` is checked again. */
const trusted = new WeakSet<object>();

/** Spares gaugekit's own base decoders the check of each solution, which their tests make instead. */
export function trustSolvers(...definitions: readonly { readonly compile: object }[]): void {
  for (const { compile } of definitions) trusted.add(compile);
}

export function isTrusted({ compile }: { readonly compile: object }): boolean {
  return trusted.has(compile);
}

/** One row for each bit of a solution: the defects that it flips. Undefined for a plugin's own kind of problem. */
function incidenceOf(problem: Problem): SparseMatrix | undefined {
  if (problem.kind === "matching-graph") {
    const { nodeCount, ends } = problem as MatchingGraph;
    const rows = new SparseMatrixBuilder(nodeCount);
    ends.forEach((node, at) => {
      if (node !== BOUNDARY) rows.flip(node);
      if (at % 2 === 1) rows.endRow();
    });
    return rows.build();
  }
  if (problem.kind !== "colour-code") return undefined;
  const { faceCount, faceOf } = problem as ColourCode;
  const rows = new SparseMatrixBuilder(faceCount);
  for (const vertex of faceOf[0].keys()) rows.addRow(faceOf.map((faces) => faces[vertex]));
  return rows.build();
}

/**
 * A solver that answers as the given one does, and throws where a solution does not have the defects.
 * It offers no `predict`, as observables alone cannot be checked.
 */
export function checkSolutions(solver: Solver, problem: Problem, name: string): Solver {
  const incidence = incidenceOf(problem);
  if (!incidence) return solver;
  const unexplained = new Bits(incidence.columnCount);

  function checking(defects: Bits, solution: Bits, solve: () => void): void {
    unexplained.copyFrom(defects);
    solve();
    incidence?.xorRows(solution, unexplained);
    if (unexplained.isZero()) return;
    throw new PluginError(
      `The base decoder ${name} gave a wrong solution: its syndrome is not the observed one, at ${unexplained.count()} of ${unexplained.length} places.`,
    );
  }

  return {
    decode: (defects: Bits, solution: Bits): void =>
      checking(defects, solution, () => solver.decode(defects, solution)),
    decodeReweighted:
      solver.decodeReweighted &&
      ((defects: Bits, changes: WeightChanges, solution: Bits): void =>
        checking(defects, solution, () => solver.decodeReweighted?.(defects, changes, solution))),
  };
}
