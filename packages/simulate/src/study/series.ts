import { canonicalJson } from "../canonical-json.js";
import { type Metadata, nameMetadata } from "../workers/identity.js";
import type { AnyTask } from "../workers/task.js";

/** The metadata that may change along a series: the points whose curves are compared to find a threshold. */
const POINT_KEY = /^(size|p|n|k|q|rounds|qubits|observables|fingerprint|min_gap|gaugekit|decoder_.*)$/;

/** Equal for the points of one series, whatever their decoder. */
export function seriesKey(metadata: Metadata): string {
  const isModel = !("family" in metadata && "noise" in metadata && "lattice" in metadata);
  // A code file holds one size of its series, and any number in a model's name may be its size or its rate.
  const isSizedFile = "code_gauge" in metadata && metadata.size !== null;
  const varies = ([key, value]: [string, unknown]): boolean =>
    POINT_KEY.test(key) || (isModel ? typeof value === "number" : isSizedFile && key.startsWith("code_"));
  return canonicalJson(Object.fromEntries(Object.entries(metadata).filter((entry) => !varies(entry))));
}

/** Equal for the tasks of one code, or of one model, at all rates. */
export function sourceKey(task: AnyTask): string {
  if ("model" in task) return canonicalJson({ ...nameMetadata(task.model.name), p: undefined });
  return canonicalJson([task.code, task.noise.name, { ...task.noise.options, q: undefined }]);
}

function rateOf(task: AnyTask): number {
  return "model" in task ? Number(nameMetadata(task.model.name).p) || 0 : task.noise.p;
}

/** Of two middle rates the higher, as a rate of 0 tells nothing. */
export function atMiddleRate<Of extends AnyTask>(tasks: readonly Of[]): Of {
  return tasks.toSorted((a, b) => rateOf(a) - rateOf(b))[tasks.length >> 1];
}

/** Orders tasks by their codes' sizes, or else by the length of what describes them. */
export function compareSizes(a: AnyTask, b: AnyTask): number {
  const measure = (task: AnyTask): [size: number, length: number] => {
    if (!("model" in task)) return [task.code.size ?? 0, canonicalJson(task.code).length];
    const { size, d, distance, L } = nameMetadata(task.model.name);
    return [Number(size ?? d ?? distance ?? L) || 0, task.model.text.length];
  };
  const [[sizeA, lengthA], [sizeB, lengthB]] = [measure(a), measure(b)];
  return sizeA - sizeB || lengthA - lengthB;
}
