import { SparseMatrix } from "@gaugekit/core";
import { expect, test } from "vitest";
import { formatDem, parseDem, parseDemFaults } from "../index.js";
import { describeModel } from "../testing/models.js";

test("keeps every fault and both counts", () => {
  const model = parseDem("error(0) D0 D1\nerror(1e-9) D1 L0 ^ D2\nerror(0.5) L1\ndetector D9\nlogical_observable L5");
  expect(describeModel(parseDem(formatDem(model)))).toEqual(describeModel(model));
});

test.each([
  ["error(0.1) L0 ^ D0 L0 L1 ^ D1", "error(0.1) D0 L1 ^ D1"],
  ["error(0.1) L0 ^ L1", "error(0.1) L0 L1"],
  ["error(0.1) D0 ^ D1 D1 ^ D2", "error(0.1) D0 ^ D2"],
])("leaves no part without detectors beside another in %s", (text, expected) => {
  expect(formatDem(parseDem(text)).split("\n")[0]).toBe(expected);
});

test("writes coordinates", () => {
  const text = formatDem(parseDem("error(0.1) D2"), { coordinates: (at) => (at === 1 ? [1, 2.5] : []) });
  expect(text).toBe("error(0.1) D2\ndetector(1, 2.5) D1\ndetector D2\n");
});

test("writes whole faults, but not heralds", () => {
  const model = parseDemFaults("error(0.1) D0 D1 ^ D2");
  expect(formatDem(model)).toBe("error(0.1) D0 D1 D2\ndetector D2\n");
  expect(() => formatDem({ ...model, heralds: SparseMatrix.fromRows(1, [[0]]) })).toThrow(/heralds/);
});
