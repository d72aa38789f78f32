import { dual, square } from "@gaugekit/lattices";
import { expect, test } from "vitest";
import { failuresOf } from "../testing/plugins.js";

const FIELDS =
  "flagCount s0 s1 s2 vertexOf edgeOf faceOf vertexCount edgeCount faceCount eulerCharacteristic orientable";
const plain = (lattice) => Object.fromEntries(FIELDS.split(" ").map((name) => [name, lattice[name]]));
const failuresWith = (change) =>
  failuresOf({
    lattices: [{ name: "trial", summary: "", build: (size) => ({ ...plain(square(size)), ...change(square(size)) }) }],
  });

test("passes a lattice that is a plain object", () => {
  expect(failuresWith(() => ({}))).toEqual({});
});

test.each([
  [({ s1 }) => ({ s1: s1.map((_, flag) => flag) }), /s1 does not swap/],
  [({ faceOf }) => ({ vertexOf: faceOf }), /vertexOf/],
  [() => ({ eulerCharacteristic: 2 }), /eulerCharacteristic is 2, but its flags give 0/],
  [() => ({ orientable: false }), /orientable/],
])("catches a lattice that is not the surface it claims (%#)", (change, message) => {
  expect(failuresWith(change)).toEqual({ "closed surface": expect.stringMatching(message) });
});

test("catches a lattice that builds differently each time", () => {
  let calls = 0;
  expect(Object.keys(failuresWith((lattice) => (calls++ % 2 ? plain(dual(lattice)) : {})))).toEqual(["determinism"]);
});

test("catches a transform that changes its input", () => {
  const apply = (lattice) => {
    lattice.faceOf.set(lattice.faceOf.map((face) => (face + 1) % lattice.faceCount));
    return square(2);
  };
  expect(Object.keys(failuresOf({ transforms: [{ name: "trial", summary: "", apply }] }))).toEqual([
    "input left alone",
  ]);
});
