import { InputError } from "@gaugekit/core";
import { expect, test } from "vitest";
import { failuresOf, familyOf, SQUARE, skipsOf } from "../testing/plugins.js";

const failuresWith = (changes) => failuresOf({ families: [familyOf(() => ({ ...SQUARE, ...changes }))] });

test.each([
  ["everything declared", {}],
  ["only generators", { stabilizers: undefined, logicals: undefined, schedule: undefined }],
  [
    "redundant stabilizers",
    {
      stabilizers: ["XXXX", "ZZZZ", "YYYY"],
      symmetries: [{ name: "all", nodes: [[0], [1], [2]] }],
      schedule: undefined,
    },
  ],
  [
    "symmetries with a boundary",
    {
      symmetries: [
        { name: "X", nodes: [[0]] },
        { name: "Z", nodes: [[1]] },
      ],
    },
  ],
  ["stabilizers announced as partial", { stabilizers: ["XXXX"], partialStabilizers: true }],
])("passes a family with %s", (_, changes) => {
  expect(failuresWith(changes)).toEqual({});
});

test.each([
  ["commutation", { stabilizers: ["XXXX", "ZZZZ", "XXII"] }, /Stabilizer 2 anticommutes with gauge generator 3/],
  ["commutation", { logicals: ["X0", "Z0*Z1"] }, /Logical 0 anticommutes with gauge generator 2/],
  ["complete stabilizers", { stabilizers: ["XXXX", "XXXX"] }, /2 independent stabilizers, but only 1/],
  ["complete stabilizers", { stabilizers: ["XXXX", "XIXI"] }, /Stabilizer 1 is not a product/],
  ["complete logicals", { logicals: [] }, /needs 2 logicals, but 0/],
  ["complete logicals", { logicals: ["X0*X2", "ZZZZ"] }, /Logical 0 must anticommute with logical 1/],
  ["operators", { generators: ["X0*X4"] }, /X4 names no qubit/],
  ["operators", { n: 4.5 }, /whole number/],
  [
    "schedule",
    {
      schedule: () => ({
        layers: [
          [0, 2],
          [1, 3],
        ],
      }),
    },
    /layer 0/i,
  ],
  ["schedule", { schedule: () => ({ layers: [[0], [2], [1], [3]] }) }, /stabilizer/],
  ["symmetries", { symmetries: [{ name: "odd", nodes: [[0], [0], [0]] }] }, /odd does not multiply/],
  ["symmetries", { symmetries: [{ name: "half", nodes: [[0]] }] }, /no graph with a boundary.*1 of its 2 logicals/],
  ["layout", { layout: { positions: new Float64Array(6) } }, /each of the 4 qubits/],
])("catches a fault in %s (%#)", (check, changes, message) => {
  expect(failuresWith(changes)).toEqual({ [check]: expect.stringMatching(message) });
});

test("catches a family that builds differently each time", () => {
  let calls = 0;
  const build = () => ({ n: 4, generators: calls++ % 2 ? SQUARE.generators : SQUARE.generators.toReversed() });
  expect(Object.keys(failuresOf({ families: [familyOf(build)] }))).toEqual(["determinism"]);
});

test("a refused size is no failure, unless all are refused or the error is a crash", () => {
  const from = (least, error) =>
    familyOf(
      ({ size }) => {
        if (size < least) throw error;
        return SQUARE;
      },
      { sized: true },
    );
  expect(failuresOf({ families: [from(5, new InputError("too small"))] })).toEqual({});
  expect(failuresOf({ families: [from(5, new TypeError("oops"))] })).toEqual({ building: "trial of size 1: oops" });
  const families = [from(20, new InputError("too small"))];
  expect(failuresOf({ families }).building).toMatch(/Every size .* too small/);
  expect(failuresOf({ families }, { sizes: [20] })).toEqual({});
});

test("tries each value that the options schema offers", () => {
  const options = { type: "object", properties: { basis: { enum: ["X", "Z"], default: "X" } } };
  const build = (input) => (input.options.basis === "Z" ? { ...SQUARE, logicals: [] } : SQUARE);
  expect(failuresOf({ families: [familyOf(build, { options })] })["complete logicals"]).toMatch('{"basis":"Z"}');
});

test("says when a required option has no example", () => {
  const withWidth = (width) => ({
    families: [familyOf(() => SQUARE, { options: { type: "object", required: ["width"], properties: { width } } })],
  });
  expect(skipsOf(withWidth({ type: "integer" }))).toEqual([
    expect.stringMatching(/Nothing could be tried without width/),
  ]);
  expect(skipsOf(withWidth({ type: "integer", examples: [2] }))).toEqual([]);
});

test.each([
  ["interface", { defaultLattice: "missing" }],
  ["paper decoder", { paperDecoder: "missing" }],
])("catches a name that leads nowhere (%s)", (check, more) => {
  expect(failuresOf({ families: [familyOf(() => SQUARE, more)] })).toEqual({
    [check]: expect.stringMatching(/missing/),
  });
});
