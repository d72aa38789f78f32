import { InputError, LimitError, SparseMatrix } from "@gaugekit/core";

const MAX_ROWS = 1_000_000;
const MAX_ONES = 5_000_000;
const DECIMAL = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i;

/** A line that is not blank, without the space at its ends. */
export interface Line {
  readonly number: number;
  readonly text: string;
}

export function quote(word: string): string {
  return JSON.stringify(word.length > 40 ? `${word.slice(0, 40)}…` : word);
}

/** The lines of one matrix file, the ones read from it so far, and the checks that all formats share. */
export class MatrixText {
  readonly fileName: string;
  /** The line that gave the number of columns. */
  widthLine = 1;
  private readonly maxColumns: number;
  private readonly text: string;
  private readonly rows: number[][] = [];
  private columnCount = 0;
  private ones = 0;

  constructor(text: string, fileName: string, maxColumns: number) {
    this.text = text;
    this.fileName = fileName;
    this.maxColumns = maxColumns;
  }

  /** Lazily, so that a file past a limit is refused at once. A line that starts with `comment` is left out. */
  *lines(comment?: string): Generator<Line, undefined> {
    let number = 0;
    for (const [, line] of this.text.matchAll(/([^\r\n]*)(?:\r*\n|\r|$)/g)) {
      number++;
      const text = line.trim();
      if (text !== "" && !(comment && text.startsWith(comment))) yield { number, text };
    }
  }

  refuse(line: number, reason: string): never {
    throw new InputError(`${this.fileName}, line ${line}: ${reason}.`);
  }

  requireWithin(line: number, count: number, limit: number, what: string): void {
    if (count <= limit) return;
    throw new LimitError(`${this.fileName}, line ${line}: ${count} ${what} are past the limit of ${limit}.`);
  }

  wholeNumber(line: number, word: string, wanted: string): number {
    if (!/^\+?\d+$/.test(word)) this.refuse(line, `expected ${wanted}, but found ${quote(word)}`);
    return Number(word);
  }

  /** Takes any spelling of the numbers 0 and 1, such as NumPy's 1.000e+00, and the truth values. */
  isOne(line: number, word: string): boolean {
    if (word === "0" || word === "1") return word === "1";
    const value = DECIMAL.test(word) ? Number(word) : ["false", "true"].indexOf(word.toLowerCase());
    if (value !== 0 && value !== 1) this.refuse(line, `the entry ${quote(word)} is not binary: it must be 0 or 1`);
    return value === 1;
  }

  setWidth(line: number, columnCount: number): void {
    if (columnCount === 0) this.refuse(line, "the matrix has no columns");
    this.requireWithin(line, columnCount, this.maxColumns, "columns");
    this.columnCount = columnCount;
    this.widthLine = line;
  }

  growTo(line: number, rowCount: number): void {
    this.requireWithin(line, rowCount, MAX_ROWS, "rows");
    while (this.rows.length < rowCount) this.rows.push([]);
  }

  requireRoomFor(line: number, entries: number): void {
    this.requireWithin(line, entries, MAX_ONES, "entries");
  }

  /** Rows and columns count from 0. No entry may be set twice. */
  set(line: number, row: number, column: number): void {
    this.requireWithin(line, ++this.ones, MAX_ONES, "ones");
    this.rows[row].push(column);
  }

  toMatrix(): SparseMatrix {
    return SparseMatrix.fromRows(this.columnCount, this.rows);
  }
}
