import { expect, test } from "vitest";
import {
  distanceBetween,
  dual,
  fromFaces,
  honeycomb,
  medial,
  square,
  tiltedSquare,
  triangular,
  twoColourFlags,
} from "../index.js";
import { CUBE, PROJECTIVE_PLANE, torusDistance } from "../testing/surfaces.js";
import { flatTorus } from "./flat-torus.js";

const cyclicTorus = (count) =>
  [...Array(count).keys()].flatMap((at) => [1, 2].map((step) => [at, (at + step) % count, (at + 3) % count]));

test.each([
  square(1),
  honeycomb(2),
  tiltedSquare(7),
  dual(medial(triangular(3))),
  fromFaces(cyclicTorus(7)),
  fromFaces(cyclicTorus(60)),
])("the triangles of torus %# fit together, and cover it once without a fold", (lattice) => {
  const geometry = flatTorus(lattice);
  const handedness = twoColourFlags(lattice, ["s0", "s1", "s2"]).states;
  const areas = Array.from(handedness, (hand, flag) => {
    const [[ax, ay], [bx, by], [cx, cy]] = geometry.triangle(flag);
    return ((bx - ax) * (cy - ay) - (by - ay) * (cx - ax)) * (hand - 0.5);
  });
  expect(new Set(areas.map(Math.sign)).size).toBe(1);
  const [[width, tilt], [, height]] = geometry.periods;
  expect(tilt).toBeCloseTo(0, 9);
  expect(Math.abs(areas.reduce((sum, area) => sum + area))).toBeCloseTo(width * height, 6);
  const gap = (next, flag) =>
    distanceBetween(...geometry.triangle(flag).slice(1)) - distanceBetween(...geometry.triangle(next).slice(1));
  expect(Math.max(...Array.from(lattice.s0, gap))).toBeLessThan(1e-9);
});

test("a regular torus comes out regular", () => {
  const { geometry, s0 } = fromFaces(cyclicTorus(7));
  const lengths = Array.from(s0, (next, flag) =>
    torusDistance(geometry.periods, geometry.triangle(flag)[0], geometry.triangle(next)[0]),
  );
  expect(Math.max(...lengths)).toBeCloseTo(Math.min(...lengths), 6);
});

test("other surfaces get no coordinates", () => {
  expect([CUBE, PROJECTIVE_PLANE].map((faces) => fromFaces(faces).geometry)).toEqual([undefined, undefined]);
});
