import { decodeText, detectEncoding, InputError, isGaugekitError } from "@gaugekit/core";
import { inContext } from "../failure.js";
import { COLUMNS, type Row, readRow } from "./row.js";
import { type Header, readHeader, splitLines, toCells } from "./table.js";
import { isTorn } from "./torn-line.js";

/** A results file, and what it takes to go on writing it in the way that it was saved. */
export interface ParsedFile {
  readonly rows: readonly Row[];
  /** The last one, as files may have been joined. An empty file has none. */
  readonly header?: Header;
  readonly encoding: ReturnType<typeof detectEncoding>;
  readonly lineEnd: string;
  /** The length without a torn last line. */
  readonly intactBytes: number;
  readonly lacksLineEnd: boolean;
}

interface Section {
  readonly header: Header;
  readonly lines: { readonly text: string; readonly place: string }[];
}

/** Empty rows, and the hint at the delimiter that Excel reads. */
const BLANK = /^([\s,;|"]*|"?sep=."?[\s,;]*)$/;

function at<Result>(place: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw isGaugekitError(error) ? inContext(error, place) : error;
  }
}

function addLine(sections: Section[], line: string, place: string): void {
  const text = line.replace(/^\uFEFF+/, "");
  if (BLANK.test(text)) return;
  const header = at(place, () => readHeader(text));
  if (header) sections.push({ header, lines: [] });
  else if (!sections.at(-1)?.lines.push({ text, place })) {
    throw new InputError(`${place}: a results file must start with the header ${COLUMNS.join()}.`);
  }
}

function readSection({ header, lines }: Section): Row[] {
  let records: string[][];
  try {
    records = splitLines(
      lines.map(({ text }) => text),
      header.delimiter,
    );
  } catch {
    // Line by line is slow, but finds the one at fault.
    records = lines.map(({ text, place }) => at(place, () => splitLines([text], header.delimiter)[0]));
  }
  return lines.map(({ place }, line) => at(place, () => readRow(toCells(records[line], header), place)));
}

/** Reads sinter's CSV, also as spreadsheets save it, and several such files joined end to end. */
export function parseResults(bytes: Uint8Array, fileName: string): ParsedFile {
  const encoding = detectEncoding(bytes);
  const raw = new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes);
  const tailStart = Math.max(raw.lastIndexOf("\n"), raw.lastIndexOf("\r")) + 1;
  const wholeBytes = encoding === "utf-8" ? Math.max(bytes.lastIndexOf(10), bytes.lastIndexOf(13)) + 1 : 2 * tailStart;
  const lines = decodeText(bytes.subarray(0, wholeBytes), fileName).split("\n").slice(0, -1);
  const sections: Section[] = [];
  for (const [line, text] of lines.entries()) addLine(sections, text, `${fileName}, line ${line + 1}`);

  const tail = raw.slice(tailStart).replace(/^\uFEFF+/, "");
  const torn = isTorn(tail, sections.at(-1)?.header);
  if (!torn) addLine(sections, tail, `${fileName}, line ${lines.length + 1}`);
  return {
    rows: sections.flatMap(readSection),
    header: sections.at(-1)?.header,
    encoding,
    lineEnd: /\r?\n|\r(?!\r)/.exec(raw)?.[0] ?? "\n",
    intactBytes: torn ? wholeBytes : bytes.length,
    lacksLineEnd: !torn && tail !== "",
  };
}
