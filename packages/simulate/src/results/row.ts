import { InputError, parseJson } from "@gaugekit/core";
import { canonicalJson, isRecord } from "../canonical-json.js";
import type { TaskResult } from "../shots/counts.js";
import { isLedgerKey, type RawCounts, readLedger, type Segment, writeLedger } from "./ledger.js";

export const COLUMNS = [
  "shots",
  "errors",
  "discards",
  "seconds",
  "decoder",
  "strong_id",
  "json_metadata",
  "custom_counts",
] as const;

/** The text of a row's cells, by column. */
export type Cells = Readonly<Partial<Record<string, string>>>;

/** What the rows of one task share. */
export interface TaskLabel extends Pick<TaskResult, "decoder" | "strongId" | "metadata"> {
  /**
   * Facts about how rows were made, on which resuming relies. They may differ among the rows of one id, which metadata
   * may not, so each is written as a custom count `mark:FACT` of the row's shots.
   */
  readonly marks?: readonly string[];
}

const MARK_PREFIX = "mark:";

export interface Row extends TaskResult {
  /** Empty for another tool's row. */
  readonly segments: readonly Segment[];
  readonly marks: readonly string[];
  /** The file and line. */
  readonly place: string;
}

const STRING_OR_WORD = /"(?:[^"\\]|\\.)*"|[\w.+-]+/g;

/** Parses JSON with the bare words that `keep` matches turned into strings. */
function parseKeeping(text: string, keep: RegExp, column: string): unknown {
  return parseJson(
    text.replace(STRING_OR_WORD, (token) => (keep.test(token) ? `"${token}"` : token)),
    column,
  );
}

function readWholeNumber(cells: Cells, column: string): number {
  const text = cells[column] ?? "";
  if (/^\d{1,15}([.,]00?)?$/.test(text)) return Number.parseInt(text, 10);
  const cure = /^\d/.test(text) ? " In a spreadsheet, format the column as plain digits, and save again." : "";
  throw new InputError(`${column} must be a whole number from 0 up, not ${JSON.stringify(text.slice(0, 40))}.${cure}`);
}

function readSeconds(text: string): number {
  if (/^(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d{1,2})?$/i.test(text)) return Number(text.replace(",", "."));
  throw new InputError(`seconds must be a number from 0 up, not ${JSON.stringify(text.slice(0, 40))}.`);
}

/** Python writes NaN and Infinity, and sinter takes any JSON value as metadata. */
function readMetadata(text: string): Record<string, unknown> {
  const value = parseKeeping(text, /^(NaN|-?Infinity)$/, "json_metadata");
  return isRecord(value) ? value : value === null ? {} : { value };
}

function readCustomCounts(text: string): RawCounts {
  const value = text === "" ? {} : parseKeeping(text, /^-?\d+$/, "custom_counts");
  const isInteger = (count: unknown): boolean => typeof count === "string" && /^-?\d{1,40}$/.test(count);
  if (!isRecord(value) || !Object.values(value).every(isInteger)) {
    throw new InputError("custom_counts must be empty, or a JSON object of integers.");
  }
  return new Map(Object.entries(value).map(([name, count]) => [name, BigInt(count as string)]));
}

export function readRow(cells: Cells, place: string): Row {
  const [shots, errors, discards] = ["shots", "errors", "discards"].map((column) => readWholeNumber(cells, column));
  if (errors + discards > shots) {
    throw new InputError(`${errors} errors and ${discards} discards are more than its ${shots} shots.`);
  }
  const { decoder = "", strong_id: strongId = "", json_metadata: metadata = "", custom_counts: custom = "" } = cells;
  if (strongId === "") throw new InputError("strong_id is empty.");
  const raw = readCustomCounts(custom);
  const isOurs = [...raw.keys()].some(isLedgerKey);
  const isMark = (name: string): boolean => isOurs && name.startsWith(MARK_PREFIX);
  const marks = [...raw.keys()].filter(isMark).map((name) => name.slice(MARK_PREFIX.length));
  const own = [...raw].filter(([name]) => !isLedgerKey(name) && !isMark(name));
  const customCounts = Object.fromEntries(own.map(([name, count]) => [name, Number(count)]));
  const counts = { shots, errors, discards, seconds: readSeconds(cells.seconds ?? ""), customCounts };
  return {
    ...counts,
    decoder,
    strongId,
    metadata: readMetadata(metadata),
    segments: readLedger(raw, counts),
    marks,
    place,
  };
}

/** Plain ASCII comes through any code page that a spreadsheet saves in. */
function toAscii(json: string): string {
  return json.replace(/[^ -~]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

export function writeRow({ decoder, strongId, metadata, marks = [] }: TaskLabel, segment: Segment): Cells {
  const { shots, errors, discards, seconds } = segment.counts;
  const marked = marks.map((mark) => [MARK_PREFIX + mark, shots]);
  const custom = [...marked, ...writeLedger(segment)].map(([name, count]) => `${JSON.stringify(name)}:${count}`);
  return {
    shots: String(shots),
    errors: String(errors),
    discards: String(discards),
    seconds: seconds.toFixed(4),
    decoder,
    strong_id: strongId,
    json_metadata: toAscii(canonicalJson(metadata)),
    custom_counts: toAscii(`{${custom.join(",")}}`),
  };
}
