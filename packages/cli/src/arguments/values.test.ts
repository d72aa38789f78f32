import { expect, test } from "vitest";
import { parseProbabilities, parseSizes, wholeNumber } from "./values.js";

test("a range gives the numbers that its decimals would", () => {
  for (const [from, step, count] of [
    [0, 2, 15],
    [100, 100, 10],
    [7, 7, 140],
    [35, 1, 21],
  ]) {
    const decimals = Array.from({ length: count }, (_, at) => `${from + at * step}e-3`);
    expect(parseProbabilities(`${from}e-3:${decimals.at(-1)}:${step}e-3`)).toEqual(decimals.map(Number));
  }
});

test("lists and ranges mix, and a range stops at or before its end", () => {
  expect(parseProbabilities("0.5, 0.1:0.35:0.1,-0")).toEqual([0.5, 0.1, 0.2, 0.3, 0]);
  expect(parseSizes("4:12:4,32")).toEqual([4, 8, 12, 32]);
});

test.each([
  ["", /neither a number/],
  ["1%", /neither a number/],
  ["0x1", /neither a number/],
  ["0.1:0.2", /neither a number/],
  ["0.2:0.1:0.1", /FROM at most TO/],
  ["0:1:0", /STEP above 0/],
  ["0:1:1e-12", /at most 10000/],
  ["0.1,0.10", /twice/],
  ["0.5:1.5:0.5", /from 0 to 1, not 1.5/],
])("refuses the rates %j", (text, message) => {
  expect(() => parseProbabilities(text)).toThrow(message);
});

test("whole numbers may have an exponent", () => {
  expect(wholeNumber(1)("2.5e3")).toBe(2500);
  for (const text of ["0", "1.5", "1e30", "ten"]) expect(() => wholeNumber(1)(text)).toThrow(/whole number/);
});
