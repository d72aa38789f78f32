import { InputError, UnknownNameError } from "@gaugekit/core";
import { canonicalJson } from "../canonical-json.js";
import type { TaskResult } from "../shots/counts.js";
import type { Curve, CurvePoint, CurveSet } from "./curve.js";
import { labelOf } from "./label.js";
import { type Placed, splitBySetting } from "./ties.js";

export interface GroupingOptions {
  /** A custom count to take in place of the errors. */
  readonly count?: string;
}

interface Item extends Placed {
  readonly decoder: string;
  readonly n?: number;
  readonly point: CurvePoint;
}

/** Ours, then the names that sinter's users give it. */
const SIZE_KEYS = ["size", "d", "distance", "L"];

function groupBy<Member>(members: readonly Member[], keyOf: (member: Member) => unknown): Member[][] {
  const groups = new Map<string, Member[]>();
  for (const member of members) {
    const key = canonicalJson(keyOf(member));
    if (!groups.get(key)?.push(member)) groups.set(key, [member]);
  }
  return [...groups.values()];
}

function place(result: TaskResult, count: string | undefined): Item {
  const { decoder, metadata, customCounts } = result;
  const { p, n, k: _k, ...settings }: Record<string, unknown> = metadata;
  const task = `the task ${result.strongId.slice(0, 12)} (${decoder})`;
  if (typeof p !== "number" || !(p >= 0)) {
    throw new InputError(`The json_metadata of ${task} has no error rate. It needs a number under the key "p".`);
  }
  const sizeKey = SIZE_KEYS.find((key) => typeof metadata[key] === "number" && metadata[key] > 0);
  delete settings[sizeKey ?? "size"];
  const size = sizeKey ? (metadata[sizeKey] as number) : null;
  // Without a size, the number of qubits may be all that tells two codes apart.
  if (size === null && n !== undefined) settings.n = n;
  const shots = result.shots - result.discards;
  const errors = count === undefined ? result.errors : Object.hasOwn(customCounts, count) ? customCounts[count] : 0;
  if (errors < 0 || errors > shots) {
    throw new InputError(`The count ${count} of ${task} is ${errors} in ${shots} shots, so it is no rate.`);
  }
  return { decoder, size, p, settings, n: typeof n === "number" ? n : undefined, point: { p, shots, errors } };
}

function splitBySettings(items: readonly Item[]): Item[][] {
  const isNumber = (entry: [string, unknown]): boolean => typeof entry[1] === "number";
  const shapes = groupBy(items, ({ decoder, settings }) => [
    decoder,
    Object.fromEntries(Object.entries(settings).map((entry) => (isNumber(entry) ? [entry[0], 0] : entry))),
  ]);
  return shapes.flatMap((shape) =>
    Object.entries(shape[0].settings)
      .filter(isNumber)
      .reduce((groups, [key]) => groups.flatMap((group) => splitBySetting(group, key)), [shape]),
  );
}

function toCurve(items: readonly Item[]): Curve {
  const points = groupBy(items, ({ p }) => p).map((same) =>
    same
      .map(({ point }) => point)
      .reduce((a, b) => ({ p: a.p, shots: a.shots + b.shots, errors: a.errors + b.errors })),
  );
  return { size: items[0].size, n: items[0].n, points: points.sort((a, b) => a.p - b.p) };
}

function toCurveSet(items: readonly Item[]): CurveSet {
  const [{ decoder, settings }] = items;
  const curves = groupBy(items, ({ size, n }) => [size, n]).map(toCurve);
  curves.sort((a, b) => (a.size ?? 0) - (b.size ?? 0));
  return { decoder, label: labelOf(settings), metadata: settings, curves };
}

/** Sorts results into one set of curves for each code, noise model and decoder. Tasks without shots give no point. */
export function groupCurves(results: readonly TaskResult[], { count }: GroupingOptions = {}): CurveSet[] {
  const counts = [...new Set(results.flatMap(({ customCounts }) => Object.keys(customCounts)))];
  if (count !== undefined && !counts.includes(count)) throw new UnknownNameError("custom count", count, counts);
  const items = results.map((result) => place(result, count)).filter(({ point }) => point.shots > 0);
  const sortKey = ({ label, decoder }: CurveSet): string => `${label}\n${decoder}`;
  return splitBySettings(items)
    .map(toCurveSet)
    .sort((a, b) => sortKey(a).localeCompare(sortKey(b), "en", { numeric: true }));
}
