import { checkProbability, InputError, LimitError, suggestNames } from "@gaugekit/core";
import { InvalidArgumentError } from "commander";

const MAX_LIST_LENGTH = 10_000;

/** A decimal number, or NaN. `Number` alone would take "", "0x10" and "Infinity". */
export function toNumber(text: string): number {
  const value = /^\s*[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?\s*$/i.test(text) ? Number(text) : Number.NaN;
  return Number.isFinite(value) ? value + 0 : Number.NaN;
}

export function wholeNumber(min: number, max: number = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text: string): number => {
    const value = toNumber(text);
    if (Number.isInteger(value) && value >= min && value <= max) return value;
    const range = max === Number.MAX_SAFE_INTEGER && !(value > max) ? `${min} up` : `${min} to ${max}`;
    throw new InvalidArgumentError(`It must be a whole number from ${range}.`);
  };
}

export function positiveNumber(text: string): number {
  const value = toNumber(text);
  if (value > 0) return value;
  throw new InvalidArgumentError("It must be a number above 0.");
}

export function openProbability(text: string): number {
  const value = toNumber(text);
  if (value > 0 && value < 1) return value;
  throw new InvalidArgumentError("It must be one number between 0 and 1, such as 0.001 or 1e-9.");
}

/** The two sides of the first `=`. `form` shows what the flag takes. */
export function splitPair(text: string, flag: string, form: string): [string, string] {
  const at = text.indexOf("=");
  if (at < 1) throw new InputError(`${flag} takes ${form}, not ${JSON.stringify(text)}.`);
  return [text.slice(0, at).trim(), text.slice(at + 1).trim()];
}

export function oneOf<Choice extends string>(choices: readonly Choice[]): (text: string) => Choice {
  return (text: string): Choice => {
    if (choices.includes(text as Choice)) return text as Choice;
    throw new InvalidArgumentError(suggestNames(text, choices));
  };
}

/** The parser of a flag that may be repeated. */
export function collect(text: string, earlier: readonly string[] | undefined): string[] {
  return [...(earlier ?? []), text];
}

export function requireDistinct(values: readonly (number | string)[], flag: string): void {
  const seen = new Set<number | string>();
  for (const value of values) {
    if (seen.has(value)) throw new InputError(`${flag} lists ${value} twice. Give each value once.`);
    seen.add(value);
  }
}

function expandRange(from: number, to: number, step: number, flag: string): number[] {
  if (!(step > 0) || to < from) {
    throw new InputError(`${flag}: a range FROM:TO:STEP needs FROM at most TO and a STEP above 0.`);
  }
  const count = Math.floor((to - from) / step + 1e-9) + 1;
  if (count > MAX_LIST_LENGTH) throw new LimitError(`${flag}: a range may hold at most ${MAX_LIST_LENGTH} values.`);
  // Rounding gives the number that the decimal would, so 0.1:0.3:0.1 and 0.1,0.2,0.3 name the same tasks.
  return Array.from({ length: count }, (_, at) => Number((from + at * step).toPrecision(14)));
}

/** Numbers and inclusive ranges `FROM:TO:STEP`, separated by commas. */
function parseNumbers(text: string, flag: string): number[] {
  const values = text.split(",").flatMap((item) => {
    const numbers = item.split(":").map(toNumber);
    if (numbers.some(Number.isNaN) || ![1, 3].includes(numbers.length)) {
      throw new InputError(`${flag}: ${JSON.stringify(item)} is neither a number nor a range FROM:TO:STEP.`);
    }
    return numbers.length === 1 ? numbers : expandRange(numbers[0], numbers[1], numbers[2], flag);
  });
  if (values.length > MAX_LIST_LENGTH) throw new LimitError(`${flag} may list at most ${MAX_LIST_LENGTH} values.`);
  return values;
}

export function parseProbabilities(text: string): number[] {
  const values = parseNumbers(text, "--p");
  for (const value of values) checkProbability(value, "--p");
  requireDistinct(values, "--p");
  return values;
}

export function parseSizes(text: string): number[] {
  const values = parseNumbers(text, "--size");
  requireDistinct(values, "--size");
  return values;
}
