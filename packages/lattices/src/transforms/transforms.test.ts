import { describe, expect, test } from "vitest";
import {
  asColex,
  asFlagMap,
  colex,
  dual,
  fromFaces,
  honeycomb,
  medial,
  square,
  squareOctagon,
  tiltedSquare,
  triangular,
} from "../index.js";
import { CUBE, census, PROJECTIVE_PLANE, TETRAHEDRON, torusDistance } from "../testing/surfaces.js";

const shape = ({ vertexOf, faceOf }) => [census(vertexOf), census(faceOf)];

test("the cube gives the octahedron, the cuboctahedron and the truncated cuboctahedron", () => {
  const cube = fromFaces(CUBE);
  expect(shape(dual(cube))).toEqual([{ 4: 6 }, { 3: 8 }]);
  expect(shape(medial(cube))).toEqual([{ 4: 12 }, { 3: 8, 4: 6 }]);
  expect(shape(colex(cube))).toEqual([{ 3: 48 }, { 4: 12, 6: 8, 8: 6 }]);
});

describe.each([
  ["dual", dual],
  ["medial", medial],
  ["colex", colex],
])("%s", (_, transform) => {
  test("gives a sound flag map of the same surface", () => {
    for (const old of [fromFaces(TETRAHEDRON), fromFaces(PROJECTIVE_PLANE), square(1), honeycomb(2)]) {
      const { eulerCharacteristic, orientable } = old;
      expect(asFlagMap({ ...transform(old), describe: undefined })).toMatchObject({ eulerCharacteristic, orientable });
    }
  });

  test("carries a geometry whose triangles fit together and cover the torus once", () => {
    for (const old of [square(1), tiltedSquare(3), honeycomb(2), squareOctagon(2), medial(triangular(2))]) {
      const { geometry, s0, s1, s2 } = transform(old);
      let [area, worstGap] = [0, 0];
      for (const flag of s0.keys()) {
        const own = geometry.triangle(flag);
        const [[ax, ay], [bx, by], [cx, cy]] = own;
        area += Math.abs((bx - ax) * (cy - ay) - (by - ay) * (cx - ax)) / 2;
        for (const [changed, involution] of [s0, s1, s2].entries()) {
          const next = geometry.triangle(involution[flag]);
          for (const kept of [0, 1, 2].filter((corner) => corner !== changed)) {
            worstGap = Math.max(worstGap, torusDistance(geometry.periods, own[kept], next[kept]));
          }
        }
      }
      const [[px, py], [qx, qy]] = geometry.periods;
      expect(area).toBeCloseTo(Math.abs(px * qy - py * qx), 9);
      expect(worstGap).toBeLessThan(1e-9);
    }
  });
});

test("Construction 1 has the old flags as its vertices and the old involutions as its colours", () => {
  const old = fromFaces(PROJECTIVE_PLANE);
  expect(asColex(colex(old)).neighbours).toEqual([old.s0, old.s1, old.s2]);
});

test("messages trace a cell back to the user's numbering", () => {
  const lattice = fromFaces(TETRAHEDRON.map((face) => face.map((vertex) => 10 + vertex)));
  expect(dual(lattice).describe("vertex", 0)).toBe("vertex 0 of the dual (from face 0 [10, 11, 12])");
  expect(medial(lattice).describe("face", 0)).toBe("face 0 of the medial graph (from vertex 10)");
  expect(colex(lattice).describe("face", 2)).toBe("face 8 of the 2-colex (from edge 10–11)");
});

test("a transform past the limit is refused", () => {
  expect(() => colex(square(180))).toThrow(expect.objectContaining({ code: "limit" }));
});
