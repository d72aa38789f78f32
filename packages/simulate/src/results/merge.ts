import { InputError } from "@gaugekit/core";
import { canonicalJson } from "../canonical-json.js";
import { groupBy } from "../group-by.js";
import { addCounts, type Counts, NO_COUNTS, type TaskResult } from "../shots/counts.js";
import { endOf, type Segment } from "./ledger.js";
import type { Row } from "./row.js";
import { pointKey, versionNumber } from "./versions.js";

/** The rows of one task, with each sample counted once. */
export interface MergedTask {
  readonly result: TaskResult;
  /** They do not overlap, and each seed's are in order. Empty where the rows have no ledger. */
  readonly segments: readonly Segment[];
  /** The shots that were left out as repeats. */
  readonly repeated: number;
  /** Those of any of its rows. */
  readonly marks: readonly string[];
  /** Its first row. */
  readonly place: string;
}

/** The most shots among segments that do not overlap, by weighted interval scheduling. */
function largestDisjoint(segments: readonly Segment[]): Segment[] {
  const sorted = segments.toSorted((a, b) => endOf(a) - endOf(b));
  const endingBy = (position: number): number => {
    let [low, high] = [0, sorted.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (endOf(sorted[middle]) <= position) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  const most = [0];
  for (const [at, { from, counts }] of sorted.entries()) {
    most.push(Math.max(most[at], counts.shots + most[endingBy(from)]));
  }
  const chosen: Segment[] = [];
  for (let count = sorted.length; count > 0; ) {
    if (most[count] === most[count - 1]) count--;
    else {
      chosen.push(sorted[count - 1]);
      count = endingBy(sorted[count - 1].from);
    }
  }
  return chosen.reverse();
}

function requireAgreement(rows: readonly Row[]): void {
  const [first] = rows;
  const labelOf = ({ decoder, metadata }: Row): string => canonicalJson([decoder, metadata]);
  const label = labelOf(first);
  const seen = new Map<string, { counts: Counts; place: string }>();
  for (const row of rows) {
    const both = `${first.place} and ${row.place}`;
    if (labelOf(row) !== label) throw new InputError(`${both} have one strong_id, but differ in decoder or metadata.`);
    if ((row.segments.length === 0) !== (first.segments.length === 0)) {
      throw new InputError(
        `${both} are of one task, but one has lost the custom_counts that say which samples it holds, so they may overlap. Use only one of them.`,
      );
    }
    for (const { seed, from, counts } of row.segments) {
      const range = `${seed} ${from} ${counts.shots}`;
      const twin = seen.get(range) ?? { counts, place: row.place };
      seen.set(range, twin);
      if (twin.counts.errors === counts.errors && twin.counts.discards === counts.discards) continue;
      throw new InputError(
        `${twin.place} and ${row.place} hold the same samples, but differ in their errors. They come from different versions of a plugin: use only one of them.`,
      );
    }
  }
}

function mergeTask(rows: readonly Row[]): MergedTask {
  requireAgreement(rows);
  const [{ decoder, strongId, metadata, place }] = rows;
  const all = rows.flatMap((row) => row.segments);
  const seeds = [...new Set(all.map(({ seed }) => seed))];
  const segments = seeds.flatMap((seed) => largestDisjoint(all.filter((segment) => segment.seed === seed)));
  const total = (all.length > 0 ? segments.map(({ counts }) => counts) : rows).reduce(addCounts, NO_COUNTS);
  const repeated = rows.reduce((sum, { shots }) => sum + shots, 0) - total.shots;
  const marks = [...new Set(rows.flatMap((row) => row.marks))];
  return { result: { ...total, decoder, strongId, metadata }, segments, repeated, marks, place };
}

/** The tasks by `strong_id`, in the order of their first rows. But of a point's versions, the latest is last. */
export function mergeRows(rows: readonly Row[]): Map<string, MergedTask> {
  const byTask = groupBy(rows, ({ strongId }) => strongId);
  const lastRows = new Map(rows.map(({ strongId }, at) => [strongId, at]));
  const lastRowOf = ({ result }: MergedTask): number => lastRows.get(result.strongId) ?? 0;
  const keyOf = ({ result }: MergedTask): string =>
    "gaugekit" in result.metadata ? pointKey(result) : result.strongId;
  const tasks = [...byTask.values()].map(mergeTask);
  const versions = groupBy(
    tasks.toSorted((a, b) => versionNumber(b) - versionNumber(a) || lastRowOf(b) - lastRowOf(a)),
    keyOf,
  );
  const ordered = tasks.map((task) => versions.get(keyOf(task))?.pop() as MergedTask);
  return new Map(ordered.map((task) => [task.result.strongId, task]));
}
