import {
  Bits,
  DenseSpan,
  Elimination,
  groupEqualRows,
  isGaugekitError,
  joinColumns,
  SparseMatrix,
  SparseMatrixBuilder,
  type Symmetry,
} from "@gaugekit/core";
import type { Bounds } from "./bounds.js";
import { CycleGraph } from "./cycle-graph.js";
import type { Faults } from "./faults.js";
import { shortestCycle } from "./shortest-cycle.js";
import type { Task } from "./task.js";

/** A witness that flips one of these sums of observables is at least this heavy. */
interface PartialBound {
  readonly sums: readonly Bits[];
  readonly weight: number;
}

/** Equations for a sum of checks and observables whose value on a fault follows from its edge, and is 0 on the forest. */
function edgeEquations(graph: CycleGraph, edgeOf: Int32Array, firstFaults: Int32Array): SparseMatrix {
  const isZero = new Uint8Array(graph.edgeCount).map((_, edge) => +(graph.ends[2 * edge] === graph.ends[2 * edge + 1]));
  for (const half of graph.parents) if (half >= 0) isZero[half >>> 1] = 1;
  const equations = new SparseMatrixBuilder(edgeOf.length);
  edgeOf.forEach((edge, fault) => {
    if (isZero[edge]) equations.addRow([fault]);
    else if (firstFaults[edge] !== fault) equations.addRow([fault, firstFaults[edge]]);
  });
  return equations.build();
}

function solutionsOf(equations: SparseMatrix, observableCount: number): Bits[] {
  try {
    return new Elimination(equations, observableCount).nullspace();
  } catch (error) {
    if (isGaugekitError(error, "limit")) return [];
    throw error;
  }
}

function* boundFrom(symmetry: Symmetry, faults: Faults, effects: SparseMatrix, bounds: Bounds): Task<PartialBound[]> {
  const checkCount = faults.checks.columnCount;
  const observableCount = faults.observables.columnCount;
  const pass = effects.entries.length;
  const nodes = faults.checks.times(SparseMatrix.fromRows(checkCount, symmetry.nodes).transpose());
  yield pass;
  const { classOf, firstRows } = groupEqualRows(nodes);
  if (firstRows.some((fault) => nodes.rowWeight(fault) > 2)) return [];
  yield pass;
  const graph = new CycleGraph(nodes.selectRows(firstRows));
  yield pass;
  const equations = edgeEquations(graph, classOf, firstRows).times(effects);
  yield pass;
  const solutions = solutionsOf(equations, observableCount);
  yield 4 * pass;

  const labels = new SparseMatrixBuilder(graph.edgeCount);
  const sums: Bits[] = [];
  for (const solution of solutions) {
    for (let edge = 0; edge < graph.edgeCount; edge++) if (effects.dotRow(firstRows[edge], solution)) labels.flip(edge);
    labels.endRow();
    const observables = solution.ones().flatMap((column) => (column >= checkCount ? [column - checkCount] : []));
    sums.push(Bits.fromOnes(observableCount, observables));
    yield pass;
  }
  return [{ sums, weight: yield* shortestCycle(graph, labels.build().transpose(), bounds.upper) }];
}

/**
 * A lower bound from symmetries. On a symmetry's graph each fault is at most one edge, and a witness
 * is a set of cycles. Where a logical, times stabilizers, sees only a fault's edge, a witness that flips
 * it holds a cycle that does. Once such logicals span all the observables, no witness is lighter than the shortest.
 */
export function* symmetryBound(faults: Faults, symmetries: Iterable<Symmetry>, bounds: Bounds): Task {
  let effects: SparseMatrix | undefined;
  const partials: PartialBound[] = [];
  for (const symmetry of symmetries) {
    effects ??= joinColumns(faults.checks, faults.observables);
    yield effects.entries.length;
    partials.push(...(yield* boundFrom(symmetry, faults, effects, bounds)));
    partials.sort((a, b) => b.weight - a.weight);
    const span = new DenseSpan(partials.length * faults.observables.columnCount);
    for (const { sums, weight } of partials) {
      for (const sum of sums) span.add(sum);
      if (span.rank === faults.observables.columnCount) bounds.raise(weight);
    }
  }
}
