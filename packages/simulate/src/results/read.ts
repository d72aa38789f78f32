import { createHash } from "node:crypto";
import { InputError } from "@gaugekit/core";
import type { TaskResult } from "../shots/counts.js";
import { readFileBytes } from "./bytes.js";
import { mergeRows } from "./merge.js";
import { parseResults } from "./parse.js";
import type { Row } from "./row.js";

export interface ReadResults {
  /** One for each `strong_id`. */
  readonly results: TaskResult[];
  /** What was left out, for the user to see. */
  readonly notes: string[];
}

/**
 * Reads files in sinter's CSV and adds up each task's rows. No sample of ours is counted twice.
 *
 * @example
 * const { results, notes } = readResults(["results.csv"]);
 */
export function readResults(paths: readonly string[]): ReadResults {
  const notes: string[] = [];
  const files = new Map<string, { path: string; rows: readonly Row[] }>();
  for (const path of paths) {
    const bytes = readFileBytes(path);
    const digest = createHash("sha256").update(bytes).digest("hex");
    const twin = files.get(digest);
    if (twin) {
      notes.push(`${path} is the same as ${twin.path}, so it is counted once.`);
      continue;
    }
    const { rows, header, intactBytes } = parseResults(bytes, path);
    if (!header) throw new InputError(`${path} is empty.`);
    if (intactBytes < bytes.length) notes.push(`The last line of ${path} is cut short, so it is left out.`);
    files.set(digest, { path, rows });
  }
  const tasks = [...mergeRows([...files.values()].flatMap(({ rows }) => rows)).values()];
  const repeated = tasks.reduce((sum, task) => sum + task.repeated, 0);
  if (repeated > 0) notes.push(`${repeated} shots are left out, as their rows repeat samples that other rows hold.`);
  return { results: tasks.map(({ result }) => result), notes };
}
