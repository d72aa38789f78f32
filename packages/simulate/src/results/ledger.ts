import { createHash } from "node:crypto";
import { InputError } from "@gaugekit/core";
import type { Counts } from "../shots/counts.js";

/**
 * The ledger says, inside `custom_counts`, which shots of which seed a row holds. Other tools add
 * rows up, so each entry is a difference f(to) − f(from): rows that follow one another then add up
 * to exactly the ledger of one longer row, and rows that overlap or leave a gap to no ledger at all.
 */

/** The shots `from` … `from + counts.shots` − 1 of one seed's stream. */
export interface Segment {
  readonly seed: number;
  readonly from: number;
  readonly counts: Counts;
}

/** Squares of shot numbers pass 2^53, so custom counts are read and written as big integers. */
export type RawCounts = ReadonlyMap<string, bigint>;

const LEDGER_KEY = /^seed:(0|[1-9]\d{0,15}):(.+)$/s;
const FIELDS = ["shots", "errors", "squares", "check", "discards"];
const COUNT_PREFIX = "count:";

export function isLedgerKey(key: string): boolean {
  return LEDGER_KEY.test(key);
}

export function endOf({ from, counts }: Segment): number {
  return from + counts.shots;
}

/** It rises at every step, as sinter drops a count that is not positive. */
function checksum(position: bigint): bigint {
  return (position << 24n) + BigInt(createHash("sha256").update(String(position)).digest().readUIntBE(0, 3));
}

/** The custom counts of a row: the decoder's own, and the ledger. */
export function writeLedger(segment: Segment): RawCounts {
  const { shots, errors, discards, customCounts } = segment.counts;
  const [from, to] = [BigInt(segment.from), BigInt(endOf(segment))];
  const own = Object.entries(customCounts).map(([name, count]): [string, bigint] => [name, BigInt(count)]);
  const entries: [string, bigint][] = [
    ["shots", BigInt(shots)],
    ["errors", BigInt(errors)],
    ["squares", to * to - from * from],
    ["check", checksum(to) - checksum(from)],
    ...own.map(([name, count]): [string, bigint] => [COUNT_PREFIX + name, count]),
  ];
  if (discards > 0) entries.push(["discards", BigInt(discards)]);
  return new Map([
    ...own,
    ...entries.map(([field, count]): [string, bigint] => [`seed:${segment.seed}:${field}`, count]),
  ]);
}

/** The one range that gives these sums, or the range from 0 of which they are several copies. */
function locate(fields: RawCounts): { from: bigint; copies: bigint } | undefined {
  const [shots, , squares, check] = FIELDS.map((field) => fields.get(field) ?? 0n);
  if (shots <= 0n || squares <= 0n || squares % shots !== 0n) return undefined;
  const fromPlusTo = squares / shots;
  const from = fromPlusTo >= shots ? (fromPlusTo - shots) / 2n : 0n;
  const to = fromPlusTo - from;
  const copies = shots / (to - from);
  const fits = shots === copies * (to - from) && check === copies * (checksum(to) - checksum(from));
  return fits && [...fields.values()].every((count) => count % copies === 0n) ? { from, copies } : undefined;
}

function readSegment(seed: number, fields: RawCounts, secondsPerShot: number): Segment {
  const unknown = [...fields.keys()].find((field) => !FIELDS.includes(field) && !field.startsWith(COUNT_PREFIX));
  if (unknown) throw new InputError(`the count seed:${seed}:${unknown} is of a newer format. Update gaugekit.`);
  const place = locate(fields);
  if (!place) {
    throw new InputError(
      `its shots of seed ${seed} are no single stretch of that seed's samples. It is a sum of rows that overlap or leave a gap, so it may count samples twice. Use the files that it was combined from.`,
    );
  }
  const once = (field: string): number => Number((fields.get(field) ?? 0n) / place.copies);
  const own = [...fields.keys()].filter((field) => field.startsWith(COUNT_PREFIX));
  const customCounts = Object.fromEntries(own.map((field) => [field.slice(COUNT_PREFIX.length), once(field)]));
  const [shots, errors, discards] = [once("shots"), once("errors"), once("discards")];
  if (errors < 0 || discards < 0 || errors + discards > shots) {
    throw new InputError(`seed ${seed} has ${errors} errors and ${discards} discards in ${shots} shots.`);
  }
  const counts = { shots, errors, discards, seconds: shots * secondsPerShot, customCounts };
  return { seed, from: Number(place.from), counts };
}

/** A row's segments, one for each seed. A row without a ledger has none. */
export function readLedger(raw: RawCounts, row: Counts): Segment[] {
  const bySeed = new Map<number, Map<string, bigint>>();
  for (const [key, count] of raw) {
    const match = LEDGER_KEY.exec(key);
    if (match) bySeed.set(Number(match[1]), (bySeed.get(Number(match[1])) ?? new Map()).set(match[2], count));
  }
  if (bySeed.size === 0) return [];
  for (const column of ["shots", "errors", "discards"] as const) {
    const recorded = [...bySeed.values()].reduce((sum, fields) => sum + (fields.get(column) ?? 0n), 0n);
    if (recorded !== BigInt(row[column])) {
      throw new InputError(
        `it has ${row[column]} ${column}, but its custom_counts record ${recorded}. It was edited or rounded, or added to rows without those counts. Use the original file.`,
      );
    }
  }
  return [...bySeed].map(([seed, fields]) => readSegment(seed, fields, row.seconds / row.shots));
}
