import type { Bits } from "../algebra/bits.js";
import type { Pauli } from "../algebra/pauli.js";
import type { PauliList } from "../algebra/pauli-list.js";
import type { SparseMatrix } from "../algebra/sparse-matrix.js";
import type { Problem } from "./problems.js";

/** Turns a code's syndrome into a simpler problem, and that problem's answer into a correction. */
export interface Projection<Target extends Problem> {
  readonly problem: Target;
  readonly defectCount: number;
  readonly solutionLength: number;
  /** For a matching graph under erasure noise. One row per herald: the edges that cost nothing when it fires. */
  readonly erasedEdges?: SparseMatrix;
  /** Overwrites `defects`. */
  project(syndrome: Bits, defects: Bits): void;
  /** Multiplies `correction` by the operator that `solution` stands for. */
  lift(solution: Bits, correction: Pauli): void;
}

/**
 * The projection in which defect i is the parity of the stabilizers in row i of `checks`, and
 * solution bit j lifts to operator j of `lifts`.
 */
export function linearProjection<Target extends Problem>(
  problem: Target,
  checks: SparseMatrix,
  lifts: PauliList,
): Projection<Target> {
  const defectsOfStabilizer = checks.transpose();
  return {
    problem,
    defectCount: checks.rowCount,
    solutionLength: lifts.length,
    project(syndrome: Bits, defects: Bits): void {
      defects.clear();
      defectsOfStabilizer.xorRows(syndrome, defects);
    },
    lift(solution: Bits, correction: Pauli): void {
      lifts.matrix.xorRows(solution, correction.bits);
    },
  };
}
