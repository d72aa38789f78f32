/*
 * MacKay's alist format: the numbers of columns and rows, the largest weight of a column and of a row, the weight of
 * each column and of each row, and then the ones of each column and of each row, counted from 1. Zeros may pad a list.
 * Some programs, such as Python's ldpc, write the rows first throughout, and nothing in a file says which it is.
 */
import type { MatrixText } from "./matrix-text.js";

/** Which of the two an alist file lists first. */
export type AlistOrder = "columns" | "rows";

/** Whether the first lines start an alist file. No row of a binary matrix starts with a count above 1. */
export function isAlist(lines: readonly string[]): boolean {
  const [sizes, largest, weights] = lines.map((line) => line.split(/\s+/));
  return (
    sizes.length === 2 && sizes.every((word) => /^[1-9]\d*$/.test(word)) && largest?.length === 2 && weights?.length > 2
  );
}

class AlistNumbers {
  /** Of the last number read. */
  line = 1;
  private readonly file: MatrixText;
  private readonly words: Generator<string, undefined>;

  constructor(file: MatrixText) {
    this.file = file;
    this.words = this.split();
  }

  next(wanted: string): number {
    const word = this.words.next().value ?? this.file.refuse(this.line, `the file ends before ${wanted}`);
    return this.file.wholeNumber(this.line, word, wanted);
  }

  /** The ones of `owner`, which are distinct numbers from 1 to `count`. */
  *list(owner: string, weight: number, noun: string, count: number): Generator<number> {
    const seen = new Set<number>();
    while (seen.size < weight) {
      const index = this.next(`the ${weight} ones of ${owner}`);
      if (index === 0) continue;
      if (index > count)
        this.file.refuse(this.line, `${owner} names ${noun} ${index}, but they count from 1 to ${count}`);
      if (seen.has(index)) this.file.refuse(this.line, `${owner} names ${noun} ${index} twice`);
      seen.add(index);
      yield index - 1;
    }
  }

  requireEnd(): void {
    for (const word of this.words) if (word !== "0") this.file.refuse(this.line, "the file goes on past its last list");
  }

  private *split(): Generator<string, undefined> {
    for (const { number, text } of this.file.lines("#")) {
      this.line = number;
      for (const [word] of text.matchAll(/\S+/g)) yield word;
    }
  }
}

/** Without an `order` it reads MacKay's, but refuses more rows than columns, which mostly means the other. */
export function readAlist(file: MatrixText, order: AlistOrder | undefined): void {
  const numbers = new AlistNumbers(file);
  const nouns = order === "rows" ? ["row", "column"] : ["column", "row"];
  const counts = nouns.map((noun) => numbers.next(`the number of ${noun}s`));
  const [columns, rows] = order === "rows" ? counts.toReversed() : counts;
  file.setWidth(numbers.line, columns);
  file.growTo(numbers.line, rows);
  if (order === undefined && rows > columns) {
    file.refuse(
      numbers.line,
      `an alist file gives its columns first, which makes ${rows} generators on only ${columns} columns. Some programs, such as Python's ldpc, give the rows first. Say which with --alist-order rows or --alist-order columns`,
    );
  }
  for (const noun of nouns) numbers.next(`the largest weight of a ${noun}`);
  const weights = nouns.map((noun, side) =>
    Array.from({ length: counts[side] }, (_, at) => numbers.next(`the weight of ${noun} ${at + 1}`)),
  );
  const totals = weights.map((list) => list.reduce((sum, weight) => sum + weight, 0));
  if (totals[0] !== totals[1]) {
    file.refuse(
      numbers.line,
      `the weights of the ${nouns[0]}s sum to ${totals[0]}, but those of the ${nouns[1]}s to ${totals[1]}`,
    );
  }
  file.requireRoomFor(numbers.line, totals[0]);

  const ones = new Set<number>();
  for (const [first, weight] of weights[0].entries()) {
    for (const second of numbers.list(`${nouns[0]} ${first + 1}`, weight, nouns[1], counts[1])) {
      ones.add(first * counts[1] + second);
    }
  }
  for (const [second, weight] of weights[1].entries()) {
    const owner = `${nouns[1]} ${second + 1}`;
    for (const first of numbers.list(owner, weight, nouns[0], counts[0])) {
      if (!ones.has(first * counts[1] + second)) {
        file.refuse(numbers.line, `${owner} names ${nouns[0]} ${first + 1}, whose own list does not name it`);
      }
      if (order === "rows") file.set(numbers.line, first, second);
      else file.set(numbers.line, second, first);
    }
  }
  numbers.requireEnd();
}
