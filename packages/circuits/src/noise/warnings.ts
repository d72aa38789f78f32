import type { Code, NoisyCode } from "@gaugekit/core";
import { findDistance, findFaultDistance } from "@gaugekit/distance";
import { range } from "../circuit/round-noise.js";
import type { DerivedSchedule } from "../detectors/derived-schedule.js";
import { findMixedGenerator } from "../schedule/default-schedule.js";
import { supportOf } from "../schedule/generator-graph.js";

/** Enough to find a lost distance in circuits of a few thousand qubits, and little beside the compiling of a decoder. */
const STEP_LIMIT = 1e7;

/** Whether one fault of an ancilla can act on two qubits, even up to the generator that it measures. */
export function hasHookErrors({ gauge: { generators } }: Code): boolean {
  const harmless = findMixedGenerator(generators) === undefined ? 3 : 2;
  return range(generators.length).some((generator) => supportOf(generators, generator).length > harmless);
}

/** Says so where fewer faults of the circuit flip a logical than errors on the code's qubits do. */
export function lostDistance(probe: NoisyCode): string[] {
  const { code } = probe;
  if (code.k === 0) return [];
  const faults = findFaultDistance(probe.faults(), { stepLimit: STEP_LIMIT }).upper;
  if (faults === Infinity) return [];
  const { lower, upper } = findDistance(code, { stepLimit: STEP_LIMIT });
  if (faults >= upper) return [];
  const own =
    lower === upper ? `the code's distance is ${upper}` : `the code's lightest known logical has weight ${upper}`;
  return [
    `This circuit loses distance: ${faults} ${faults === 1 ? "fault flips" : "faults flip"} a logical unseen, where ${own}. \`info --distance\` shows the faults. Another schedule or gate order may keep it.`,
  ];
}

/** What a derived schedule does not measure, or what was not found. */
export function incompleteDetectors(code: Code, derived: DerivedSchedule, keepsBare: boolean): string[] {
  const warnings: string[] = [];
  const unread = keepsBare ? derived.unread() : [];
  if (unread.length > 0) {
    warnings.push(
      `This schedule never reads ${unread.length} of the code's ${code.gauge.stabilizers.length} stabilizers, such as stabilizer ${unread[0]}. The errors that only they see pile up until the end of the shot.`,
    );
  }
  const { missed } = derived.periodic;
  if (missed > 0) warnings.push(`${missed} detectors of each period are too large to derive, and are left out.`);
  return warnings;
}
