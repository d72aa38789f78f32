import type { Code, Symmetry } from "@gaugekit/core";
import type { Basis } from "../circuit/circuit.js";
import { type MemoryPlan, outcomeLocator } from "../detectors/memory-plan.js";
import type { CheckedSchedule } from "../schedule/check-schedule.js";
import { cssLetterOf, findMixedGenerator } from "../schedule/default-schedule.js";

/**
 * The code's symmetries, with one copy of each node for each of the `rounds + 1` comparisons.
 * A symmetry that holds an unread stabilizer has no such copies, and is left out.
 */
export function spaceTimeSymmetries(code: Code, { readouts }: CheckedSchedule, rounds: number): Symmetry[] {
  const readoutOf = new Int32Array(code.gauge.stabilizers.length).fill(-1);
  for (const [at, { stabilizer }] of readouts.entries()) readoutOf[stabilizer] = at;
  const inRound = (nodes: Symmetry["nodes"], round: number): number[][] =>
    nodes.map((node) => node.map((stabilizer) => round * readouts.length + readoutOf[stabilizer]));
  return (code.symmetries ?? [])
    .filter(({ nodes }) => nodes.every((node) => node.every((stabilizer) => readoutOf[stabilizer] !== -1)))
    .map(({ name, nodes }) => ({
      name,
      nodes: Array.from({ length: rounds + 1 }, (_, round) => inRound(nodes, round)).flat(),
    }));
}

/** Whether the code declares that its X stabilizers are one graph, and its Z stabilizers another. */
function matchesByLetter({ symmetries = [], gauge }: Code): boolean {
  const isOneLetter = ({ nodes }: Symmetry): boolean => {
    const letters = new Set(nodes.map((node) => node.length === 1 && cssLetterOf(gauge.stabilizers, node[0])));
    return letters.size === 1 && (letters.has("X") || letters.has("Z"));
  };
  return symmetries.length === 2 && symmetries.every(isOneLetter) && findMixedGenerator(gauge.generators) === undefined;
}

/** The graphs among derived detectors, where they follow from the code's own. Otherwise the decoder has to find them. */
export function derivedSymmetries(code: Code, plan: MemoryPlan, basis?: Basis): Symmetry[] {
  if (!matchesByLetter(code)) return [];
  const locate = outcomeLocator(plan);
  const nodes = { X: [] as number[][], Z: [] as number[][] };
  for (let detector = 0; detector < plan.detectors.rowCount; detector++) {
    const place = locate(plan.detectors.row(detector)[0]);
    let letter = basis;
    if (place.kind === "gauge") letter = cssLetterOf(code.gauge.generators, place.generator);
    else if (place.kind !== "readout") letter = cssLetterOf(place.operators, place.index);
    if (!letter) return [];
    nodes[letter].push([detector]);
  }
  return Object.entries(nodes).flatMap(([name, list]) => (list.length > 0 ? [{ name, nodes: list }] : []));
}
