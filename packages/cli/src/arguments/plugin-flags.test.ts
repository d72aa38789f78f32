import { expect, test } from "vitest";
import { parsePluginFlags } from "./plugin-flags.js";

const owner = (section, name, properties) => ({
  section,
  definition: { name, summary: "", options: { type: "object", properties } },
});
const family = owner("families", "mine", {
  badVariant: { type: "boolean" },
  order: { type: "integer" },
  label: { type: "string" },
  ratios: { type: "array", items: { type: "number" } },
});
const decoder = owner("decoders", "osd", { order: { type: "integer" }, mode: { enum: ["1", "2"] } });
const parse = (text) => parsePluginFlags(text.split(" "), [family, decoder]);

test.each([
  ["--bad-variant --label 12", { badVariant: true, label: "12" }, {}],
  ["--no-bad-variant --label=a=b", { badVariant: false, label: "a=b" }, {}],
  ["--bad-variant=false --ratios 1,-2,3e1", { badVariant: false, ratios: [1, -2, 30] }, {}],
  ["--ratios [[1],2] --mode 1", { ratios: [[1], 2] }, { mode: "1" }],
  ["--mine.order -1 --osd.order 2", { order: -1 }, { order: 2 }],
])("reads %s", (text, ofFamily, ofDecoder) => {
  const { values, stray } = parse(text);
  expect([values.get(family), values.get(decoder), stray]).toEqual([ofFamily, ofDecoder, undefined]);
});

test.each([
  ["--order 2", /Write --mine.order or --osd.order/],
  ["--label a --mine.label b", /given twice/],
  ["--label", /needs a value/],
  ["--label --bad-variant", /needs a value/],
  ["--no-bad-variant=true", /takes no value/],
])("refuses %s", (text, message) => {
  expect(() => parse(text)).toThrow(message);
});

test("hands back what is no flag of these owners", () => {
  expect(parse("--bad-variant false").stray).toBe("false");
  expect(parse("--no-label").stray).toBe("--no-label");
});
