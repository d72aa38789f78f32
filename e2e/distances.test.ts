import { findDistance } from "@gaugekit/distance";
import { describe, expect, test } from "vitest";
import { buildRow, kit, nameOf, rows } from "./surfaces/reference-codes.js";

function expectExact(code, distance) {
  const { lower, upper, witness } = findDistance(code, { timeLimit: 20 });
  expect([lower, upper, witness.weight()]).toEqual([distance, distance, distance]);
  expect(code.syndrome(witness).isZero()).toBe(true);
  expect(code.gauge.contains(witness)).toBe(code.k === 0);
}

describe("the reference distances", () => {
  for (const row of rows.filter(({ d }) => d !== undefined)) {
    test(`${nameOf(row)} has distance ${row.d}`, () => expectExact(buildRow(row), row.d));
  }
});

test.each([
  ["tscc", "square-octagon", 8, 8],
  ["tscc", "square-octagon", 16, 16],
  ["five-squares", "square", 8, 8],
  ["subsystem-surface", "square", 48, 48],
  ["subsystem-surface", "tilted-square", 41, 21],
  ["cubic", "honeycomb", 6, 2],
])("%s on %s %i has distance %i", (family, lattice, size, distance) => {
  expectExact(kit.code(family, { lattice, size }), distance);
});

test("the bound from symmetries never passes the distance that is found without them", () => {
  const small = rows.filter(({ k, n, family }) => k > 0 && n < 700 && family !== "subsystem-surface");
  for (const row of small) {
    const code = buildRow(row);
    const { lower, upper } = findDistance({ ...code, symmetries: undefined }, { timeLimit: 60 });
    expect(lower).toBe(upper);
    expectExact(code, upper);
  }
});
