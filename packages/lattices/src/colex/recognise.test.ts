import { expect, test } from "vitest";
import { asColex, colex, fromFaces, honeycomb, square, squareOctagon } from "../index.js";
import { CUBE, PROJECTIVE_PLANE, TETRAHEDRON } from "../testing/surfaces.js";

test.each([
  ["the cube", fromFaces(CUBE)],
  ["a honeycomb", honeycomb(6)],
  ["the smallest square-octagon torus", squareOctagon(2)],
  ["a non-orientable 2-colex", colex(fromFaces(PROJECTIVE_PLANE))],
])("%s is coloured so that each face is an orbit of the other two colours", (_, lattice) => {
  const { faces, faceOf, neighbours, vertexCount } = asColex(lattice);
  expect(faces).toHaveLength(lattice.faceCount);
  expect(faces.flatMap(({ vertices }) => vertices)).toHaveLength(3 * vertexCount);
  expect([...new Set(faces.map(({ colour }) => colour))]).toEqual([2, 0, 1]);
  for (const [face, { colour, vertices }] of faces.entries()) {
    expect(new Set(vertices)).toEqual(new Set(lattice.vertexOf.filter((_, flag) => lattice.faceOf[flag] === face)));
    expect(vertices.map((vertex) => faceOf[colour][vertex])).toEqual(vertices.map(() => face));
    const steps = vertices.map((vertex, at) => neighbours[(colour + 1 + (at % 2)) % 3][vertex]);
    expect(steps).toEqual([...vertices.slice(1), vertices[0]]);
  }
});

test("what is in the way is named", () => {
  expect(() => asColex(square(3))).toThrow("vertex 0 has degree 4");
  expect(() => asColex(fromFaces(TETRAHEDRON))).toThrow("face 0 [0, 1, 2] has 3 sides");
  for (const size of [1, 2, 4, 5])
    expect(() => asColex(honeycomb(size))).toThrow(/face \d+ different colours.*3 divides/);
});
