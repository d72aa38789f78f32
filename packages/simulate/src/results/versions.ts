import { canonicalJson } from "../canonical-json.js";
import type { TaskResult } from "../shots/counts.js";

/** Two versions of a point differ in the first. The oldest rows have none of the three. */
const VERSION_KEYS = ["fingerprint", "qubits", "observables"];

/** Equal for two versions of one point: results with the same names and options, whatever their fingerprints. */
export function pointKey({ decoder, metadata }: Pick<TaskResult, "decoder" | "metadata">): string {
  const named = Object.entries(metadata).filter(([key]) => !("gaugekit" in metadata && VERSION_KEYS.includes(key)));
  return canonicalJson([decoder, Object.fromEntries(named)]);
}
