import type { Segment } from "../results/ledger.js";
import { COLUMNS, writeRow } from "../results/row.js";
import { formatLine } from "../results/table.js";
import type { Counts } from "../shots/counts.js";

export const HEADER = COLUMNS.join();
export const TASK = { decoder: "a:b", strongId: "abc", metadata: { gaugekit: 1, p: 0.1, name: 'Möbius; "x", y' } };

/** A made-up stream in which every third shot fails and every tenth is counted. */
export function countsBetween(from: number, to: number): Counts {
  const multiples = (step: number): number => Math.ceil(to / step) - Math.ceil(from / step);
  return { shots: to - from, errors: multiples(3), discards: 0, seconds: 0, customCounts: { tenths: multiples(10) } };
}

export function segment(from: number, to: number, seed = 7): Segment {
  return { seed, from, counts: countsBetween(from, to) };
}

export function line(from: number, to: number, seed = 7, delimiter = ","): string {
  const cells = writeRow(TASK, segment(from, to, seed));
  return formatLine(
    COLUMNS.map((name) => cells[name] ?? ""),
    delimiter,
  );
}

/** Adds lines up as `sinter combine` does: all columns and custom counts, without those that come to zero. */
export function combine(...lines: string[]): string {
  const sums = new Map<string, bigint>();
  for (const text of lines) {
    for (const [, name, count] of text.slice(text.lastIndexOf("{")).matchAll(/""([^"]+)"":(\d+)/g)) {
      if (count !== "0") sums.set(name, (sums.get(name) ?? 0n) + BigInt(count));
    }
  }
  const total = (column: number): string =>
    String(lines.reduce((sum, text) => sum + Number(text.split(",")[column]), 0));
  const middle = lines[0].slice(lines[0].indexOf(TASK.decoder), lines[0].lastIndexOf("{"));
  const custom = [...sums].map(([name, count]) => `""${name}"":${count}`);
  return `${[0, 1, 2, 3].map((column) => total(column).padStart(10)).join()},${middle}{${custom.join()}}"`;
}
