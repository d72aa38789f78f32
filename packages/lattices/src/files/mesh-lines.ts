/** A line of a mesh file that holds more than a comment. */
export interface Line {
  readonly number: number;
  readonly words: readonly string[];
}

export const REAL_NUMBER: RegExp = /^[+-]?(?:(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[+-]?\d+)?|nan|inf)$/i;

export function* contentLines(text: string): Generator<Line, undefined> {
  let number = 0;
  for (const line of text.split(/\r*\n|\r/)) {
    number++;
    const content = line.split("#", 1)[0].trim();
    if (content !== "") yield { number, words: content.split(/\s+/) };
  }
}
