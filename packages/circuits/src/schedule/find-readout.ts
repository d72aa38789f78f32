import type { Outcome, SparseMatrix } from "@gaugekit/core";
import type { GeneratorGraph } from "./generator-graph.js";
import { SmallSystem } from "./small-system.js";

/**
 * Both demands on a readout are linear in its outcomes: their product is the stabilizer, and each
 * measurement anticommutes with an even number of the earlier ones. This is one outcome's share.
 */
function constraintsOf(graph: GeneratorGraph, layersOf: SparseMatrix, [layer, generator]: Outcome): number[] {
  const { matrix, length } = graph.generators;
  const constraints = Array.from(matrix.row(generator));
  for (const rival of graph.clashes.row(generator)) {
    for (const later of layersOf.row(rival)) {
      if (later > layer) constraints.push(matrix.columnCount + later * length + rival);
    }
  }
  return constraints;
}

/** Solves within the fewest consecutive layers, since every layer that a readout spans adds faults to it. */
function solveInShortestRun(system: SmallSystem, outcomes: readonly Outcome[]): number[] | undefined {
  const cuts = [...outcomes.keys()].filter((at) => at === 0 || outcomes[at][0] !== outcomes[at - 1][0]);
  cuts.push(outcomes.length);
  let best = system.solve();
  let shortest = Infinity;
  for (let first = 0, end = 1; best && end < cuts.length; ) {
    const solution = first < end ? system.solve(cuts[first], cuts[end]) : undefined;
    if (!solution) {
      end++;
      continue;
    }
    const length = outcomes[cuts[end] - 1][0] - outcomes[cuts[first]][0];
    if (length < shortest) [best, shortest] = [solution, length];
    first++;
  }
  return best;
}

/** Outcomes near a stabilizer that read it. `layersOf` has a row per generator: the layers that measure it. */
export function findReadout(graph: GeneratorGraph, layersOf: SparseMatrix, stabilizer: number): Outcome[] | undefined {
  const target = Array.from(graph.stabilizers.matrix.row(stabilizer));
  for (const near of graph.neighbourhoods(stabilizer)) {
    const outcomes = near
      .flatMap((generator) => Array.from(layersOf.row(generator), (layer): Outcome => [layer, generator]))
      .sort((a, b) => a[0] - b[0] || a[1] - b[1]);
    const constraints = outcomes.map((outcome) => constraintsOf(graph, layersOf, outcome));
    const solution = solveInShortestRun(new SmallSystem(constraints, target), outcomes);
    if (solution) return solution.map((at) => outcomes[at]);
  }
  return undefined;
}
