import { expect, test } from "vitest";
import { checkPlugin, formatReport } from "../index.js";
import { failuresOf, familyOf, pluginWith, SQUARE } from "../testing/plugins.js";

test.each([
  [{ core: "^99" }, /needs @gaugekit\/core \^99/],
  [{ famlies: [] }, /unknown key "famlies"/],
  [{ id: "noise" }, /Another plugin has the id/],
  [{ lattices: [{ name: "square", summary: "", build() {} }] }, /both define the lattice "square"/],
])("catches a bad manifest (%#)", (sections, message) => {
  expect(failuresOf(sections)).toEqual({ manifest: expect.stringMatching(message) });
});

test.each([
  [{ properties: { width: { type: "int" } } }, /type/],
  [{ properties: { width: { type: "integer", minimun: 1 } } }, /minimun/],
  [{ properties: { width: { type: "integer", minimum: 1, default: 0 } } }, /"width".*>= 1/],
  [{ properties: { width: { type: "integer", examples: ["two"] } } }, /"width".*integer/],
  [{ properties: {}, required: ["width"] }, /not among the properties/],
])("catches a bad options schema (%#)", (schema, message) => {
  const families = [familyOf(() => SQUARE, { options: { type: "object", ...schema } })];
  expect(failuresOf({ families })).toEqual({ "options schema": expect.stringMatching(message) });
});

test("reports a factory that throws", () => {
  const report = checkPlugin(() => {
    throw new Error("oops");
  });
  expect(report.ok).toBe(false);
  expect(formatReport(report)).toMatch(/FAILED +manifest: .*oops\n.*\nthe plugin: 0 passed, 1 failed, 1 skipped\n$/);
});

test("takes a factory, and gives the same report each time", () => {
  const source = () => pluginWith({ families: [familyOf(() => SQUARE)] });
  expect(checkPlugin(source)).toEqual(checkPlugin(source));
  expect(checkPlugin(source).results).toContainEqual({
    subject: "family trial",
    check: "schedule",
    status: "passed",
    detail: "1 case",
  });
});
