import { InputError, messageOf } from "@gaugekit/core";
import { parse } from "csv-parse/sync";
import { stringify } from "csv-stringify/sync";
import { type Cells, COLUMNS } from "./row.js";

/** What a header line says of the lines below it. */
export interface Header {
  readonly delimiter: string;
  readonly columns: readonly string[];
}

export const USUAL_HEADER: Header = { delimiter: ",", columns: COLUMNS };

const DELIMITERS = [",", ";", "\t", "|"];

/** The trimmed fields of each line. Throws where quotes do not pair up within a line. */
export function splitLines(lines: readonly string[], delimiter: string): string[][] {
  // Trimming in the parser would also swallow tabs between empty fields.
  const options = { delimiter, record_delimiter: "\n", relax_column_count: true, trim: delimiter !== "\t" };
  let records: string[][];
  try {
    records = parse(lines.join("\n"), options);
  } catch (error) {
    throw new InputError(`its quotes do not pair up (${messageOf(error).split(":")[0].toLowerCase()}).`);
  }
  if (records.length !== lines.length) throw new InputError("its quotes do not pair up.");
  return records.map((fields) => fields.map((field) => field.trim()));
}

/** Undefined for a line that is no header. */
export function readHeader(line: string): Header | undefined {
  if (line.includes("{") || !/shots/i.test(line) || !/errors/i.test(line)) return undefined;
  const delimiter = DELIMITERS.find((candidate) => line.includes(candidate));
  if (!delimiter) return undefined;
  const columns = splitLines([line], delimiter)[0].map((name) => name.toLowerCase());
  if (!columns.includes("shots")) return undefined;
  const missing = COLUMNS.filter((name) => name !== "custom_counts" && !columns.includes(name));
  if (missing.length > 0) throw new InputError(`the header lacks the column ${missing.join(", ")}.`);
  const twice = COLUMNS.find((name) => columns.indexOf(name) !== columns.lastIndexOf(name));
  if (twice) throw new InputError(`the header has the column ${twice} twice.`);
  return { delimiter, columns };
}

export function toCells(fields: readonly string[], { columns }: Header): Cells {
  const needed = columns.findLastIndex((name) => name !== "custom_counts" && USUAL_HEADER.columns.includes(name)) + 1;
  if (fields.length < needed || fields.slice(columns.length).some((field) => field !== "")) {
    throw new InputError(`it has ${fields.length} fields, but the header has ${columns.length}.`);
  }
  return Object.fromEntries(columns.map((name, at) => [name, fields[at]]));
}

export function formatLine(fields: readonly string[], delimiter: string): string {
  return stringify([[...fields]], { delimiter, eof: false });
}
