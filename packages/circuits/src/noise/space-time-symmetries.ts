import type { Code, Symmetry } from "@gaugekit/core";
import type { CheckedSchedule } from "../schedule/check-schedule.js";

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
