import { describe, expect, test } from "vitest";
import { asColex, asFlagMap, distanceBetween, twoColourFlags } from "../index.js";
import { census } from "../testing/surfaces.js";
import { enumerateGroup } from "./coset-enumeration.js";
import { hyperbolic } from "./hyperbolic.js";
import { KNOWN_TILINGS } from "./known-tilings.js";

const checked = (size, sides, degree, subdivide = 1) =>
  asFlagMap({ ...hyperbolic(size, { sides, degree, subdivide }), describe: undefined });

describe("coset enumeration", () => {
  const power = (word, times) => Array(times).fill(word).flat();
  const order = (...relators) => enumerateGroup({ inverseOf: [0, 2, 1], relators }, 5000)?.[0].length;

  test("counts the rotations of the Platonic solids, and of Klein's quartic", () => {
    expect([3, 4, 5].map((sides) => order([1, 1, 1], power([0, 1], sides)))).toEqual([12, 24, 60]);
    expect(order([1, 1, 1], power([0, 1], 7), power([0, 1, 0, 2], 4))).toBe(168);
  });

  test("finds that a group collapses, and gives up on an infinite one", () => {
    expect(order([1, 1, 1], power([0, 1], 7), power([0, 1, 0, 2], 5))).toBe(1);
    expect(order([1, 1, 1], power([0, 1], 7))).toBeUndefined();
  });
});

// Stored results name a tiling by its size, so these may only grow at their ends.
const EDGES = {
  "6,4": [60, 96, 360, 480, 864, 2640, 3420, 5280],
  "8,4": [16, 144, 160, 256, 432, 672, 1344, 3456, 5376],
  "8,3": [24, 48, 96, 216, 504, 1080, 2016, 4032],
  "5,4": [60, 80, 160, 300, 660, 1800],
  "10,4": [20, 240, 480, 660],
  "12,4": [24, 240, 486, 1092],
  "7,3": [84, 546, 672],
  "10,3": [75, 180, 1980],
  "12,3": [36, 108, 288, 1800],
};

test.each(Object.keys(KNOWN_TILINGS))("each {%s} tiling is regular, and has its colours", (key) => {
  const [sides, degree] = key.split(",").map(Number);
  for (const at of KNOWN_TILINGS[key].keys()) {
    const [lattice, edges] = [checked(at + 1, sides, degree), EDGES[key][at]];
    expect(census(lattice.vertexOf)).toEqual({ [degree]: (2 * edges) / degree });
    expect(census(lattice.faceOf)).toEqual({ [sides]: (2 * edges) / sides });
    if (sides % 2 === 1) continue;
    if (degree === 4) expect(twoColourFlags(lattice, ["s0", "s2"]).conflict).toBe(-1);
    else expect(asColex(lattice).faceCount).toBe(lattice.faceCount);
  }
});

test.each([2, 3, 4])("subdividing by %i keeps the surface, its large faces and its colours", (cuts) => {
  const [squares, hexagons, dual] = [checked(1, 6, 4, cuts), checked(1, 8, 3, cuts), checked(1, 4, 6, cuts)];
  expect(census(squares.vertexOf)).toEqual({ 4: 30 * cuts ** 2 });
  expect(census(squares.faceOf)).toEqual({ 4: 30 * cuts ** 2 - 30, 6: 20 });
  expect(census(dual.vertexOf)).toEqual(census(squares.faceOf));
  expect(twoColourFlags(squares, ["s0", "s2"]).conflict).toBe(-1);
  expect(census(asColex(hexagons).lattice.faceOf)).toEqual({ 6: 8 * cuts ** 2 - 8, 8: 6 });
});

test("in the disc all edges have one hyperbolic length, and no two flags overlap", () => {
  const { geometry, s0 } = hyperbolic(3, { sides: 6, degree: 4, subdivide: 1 });
  const triangles = Array.from(s0.keys(), geometry.triangle);
  const room = (point) => 1 - Math.hypot(...point) ** 2;
  for (const [vertex, edge] of triangles) {
    const cosh = 1 + (2 * distanceBetween(vertex, edge) ** 2) / (room(vertex) * room(edge));
    expect(cosh).toBeCloseTo(Math.cos(Math.PI / 6) / Math.sin(Math.PI / 4), 6);
  }
  expect(
    new Set(
      triangles.map((points) =>
        points
          .flat()
          .map((x) => Math.round(1e6 * x))
          .join(),
      ),
    ).size,
  ).toBe(s0.length);
});

test.each([
  [1, 4, 4, 1, "{4,4} is not hyperbolic"],
  [1, 9, 5, 1, /No closed \{9,5\} tiling is built in.*\{6,4\}/],
  [10, 8, 4, 1, "sizes 1 to 9, not 10"],
  [1, 8, 4, 1e6, "past the limit"],
])("size %i of {%i,%i}, subdivided by %i, is refused", (size, sides, degree, subdivide, message) => {
  expect(() => hyperbolic(size, { sides, degree, subdivide })).toThrow(message);
});
