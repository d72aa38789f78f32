import { expect, test } from "vitest";
import { decodeText, parseJson } from "./text.js";

const TEXT = '{"name": "é",\n"n": 1}\n';

test.each([
  ["UTF-8 with a mark", Buffer.from(`\uFEFF${TEXT}`)],
  ["CRLF", Buffer.from(TEXT.replaceAll("\n", "\r\n"))],
  ["CR", Buffer.from(TEXT.replaceAll("\n", "\r"))],
  ["UTF-16LE", Buffer.from(`\uFEFF${TEXT}`, "utf16le")],
  ["UTF-16LE without a mark", Buffer.from(TEXT, "utf16le")],
  ["UTF-16BE", Buffer.from(`\uFEFF${TEXT}`, "utf16le").swap16()],
])("reads %s", (_, bytes) => {
  expect(decodeText(bytes, "f")).toBe(TEXT);
});

test("names a file in another encoding", () => {
  expect(() => decodeText(Buffer.from(TEXT, "latin1"), "old.json")).toThrow(/old.json is not UTF-8/);
});

test.each([
  [" \n", /f is empty/],
  ['{"a": 1,\n}', /line 2, is not valid JSON/],
  ['{"a": 1,\n"b": {"a": "a"},\n"\\u0061" : 2}', /line 3: the key "a" is given twice/],
  ["[".repeat(100) + "]".repeat(100), /nested/],
])("refuses the JSON %#", (text, message) => {
  expect(() => parseJson(text, "f")).toThrow(message);
});

test("brackets and quotes inside strings are text", () => {
  const value = { a: '"{[', b: ["a", "a"], c: "\\" };
  expect(parseJson(JSON.stringify(value), "f")).toEqual(value);
});
