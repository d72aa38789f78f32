import { createKit } from "@gaugekit/core";
import { describe, expect, test } from "vitest";
import {
  asFlagMap,
  distanceBetween,
  honeycomb,
  lattices,
  square,
  squareHexagonDodecagon,
  squareOctagon,
  tiltedSquare,
  triangular,
} from "../index.js";
import { census } from "../testing/surfaces.js";

describe.each(
  [
    [square, [1, 2, 5], (L) => [{ 4: L * L }, { 4: L * L }]],
    [triangular, [1, 2, 5], (L) => [{ 6: L * L }, { 3: 2 * L * L }]],
    [honeycomb, [1, 3, 4], (L) => [{ 3: 2 * L * L }, { 6: L * L }]],
    [squareOctagon, [2, 4, 6], (L) => [{ 3: 4 * L * L }, { 4: L * L, 8: L * L }]],
    [squareHexagonDodecagon, [1, 3], (L) => [{ 3: 12 * L * L }, { 4: 3 * L * L, 6: 2 * L * L, 12: L * L }]],
    [tiltedSquare, [1, 3, 9], (L) => [{ 4: (L * L + 1) / 2 }, { 4: (L * L + 1) / 2 }]],
  ].map(([build, ...rest]) => [build.name, build, ...rest]),
)("%s", (_, build, sizes, expected) => {
  test.each(sizes)("of size %i is a sound torus with the right vertices and faces", (size) => {
    const lattice = asFlagMap({ ...build(size), describe: undefined });
    expect([census(lattice.vertexOf), census(lattice.faceOf)]).toEqual(expected(size));
    expect([lattice.eulerCharacteristic, lattice.orientable]).toEqual([0, true]);
  });

  test("has edges of one length", () => {
    const { geometry, s0 } = build(sizes[1]);
    const halves = [...s0.keys()].map((flag) => distanceBetween(...geometry.triangle(flag)));
    expect(Math.max(...halves)).toBeCloseTo(Math.min(...halves), 9);
  });

  test("refuses sizes that are no counts, or far too large", () => {
    for (const size of [0, -2, 2.5, Number.NaN]) expect(() => build(size)).toThrow(/whole number above 0/);
    expect(() => build(1e9 + sizes[0])).toThrow(expect.objectContaining({ code: "limit" }));
  });
});

test("sizes of the wrong parity are refused, with the nearest that work", () => {
  expect(() => squareOctagon(5)).toThrow("square-octagon needs an even size, not 5. Try 4 or 6.");
  expect(() => squareOctagon(1)).toThrow("Try 2.");
  expect(() => tiltedSquare(4)).toThrow("tilted-square needs an odd size, not 4. Try 3 or 5.");
});

test("the plugin registers the tilings, faces and the transforms", () => {
  const names = (section) =>
    createKit([lattices])
      .list(section)
      .map(({ definition }) => definition.name);
  expect(names("lattices").join(" ")).toBe(
    "square triangular honeycomb square-octagon square-hexagon-dodecagon tilted-square planar hyperbolic faces",
  );
  expect(names("transforms")).toEqual(["dual", "medial", "colex"]);
});
