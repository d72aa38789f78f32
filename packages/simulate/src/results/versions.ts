import { canonicalJson } from "../canonical-json.js";
import type { TaskResult } from "../shots/counts.js";

/** Two versions of a point differ in the first. The oldest rows have none of the three. */
const VERSION_KEYS = ["fingerprint", "qubits", "observables"];

/** Equal for two versions of one point: results with the same names and options, whatever their fingerprints. */
export function pointKey({ decoder, metadata }: Pick<TaskResult, "decoder" | "metadata">): string {
  const named = Object.entries(metadata).filter(([key]) => !("gaugekit" in metadata && VERSION_KEYS.includes(key)));
  return canonicalJson([decoder, Object.fromEntries(named)]);
}

const VERSION_MARK = /^version=(\d{1,9})$/;

/** A later version of a point has a higher number. It is kept in a mark, as `sinter combine` reorders the rows. */
export function versionNumber({ result, marks }: { result: TaskResult; marks: readonly string[] }): number {
  const marked = marks.map((mark) => Number(VERSION_MARK.exec(mark)?.[1] ?? 0));
  return Math.max("fingerprint" in result.metadata ? 1 : 0, ...marked);
}

export function versionMark(number: number): string {
  return `version=${number}`;
}
