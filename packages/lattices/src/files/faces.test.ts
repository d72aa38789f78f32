import { expect, test } from "vitest";
import { fromFaces } from "../index.js";
import { CUBE, PROJECTIVE_PLANE, TETRAHEDRON } from "../testing/surfaces.js";

const relabelled = (faces, label) => faces.map((face) => face.map(label));

test("faces may run either way round, on a surface of either kind", () => {
  expect(fromFaces(CUBE)).toMatchObject({ edgeCount: 12, eulerCharacteristic: 2, orientable: true });
  expect(fromFaces(PROJECTIVE_PLANE)).toMatchObject({ edgeCount: 15, eulerCharacteristic: 1, orientable: false });
});

test("vertices are numbered in the order of their labels, however large", () => {
  const lattice = fromFaces(relabelled(TETRAHEDRON, (vertex) => [1e15, 9, 100, 1][vertex]));
  expect(lattice.vertexLabels).toEqual([1, 9, 100, 1e15]);
  expect([lattice.vertexOf[0], lattice.describe("vertex", 0)]).toEqual([3, "vertex 1000000000000000"]);
});

const ONE_BASED = relabelled(TETRAHEDRON, (vertex) => vertex + 1);

test.each([
  [ONE_BASED.slice(0, 3), "edge 2–3 is open: it lies only in face 0 [1, 2, 3]"],
  [[...ONE_BASED, [1, 2, 9]], "edge 1–2 lies in 3 faces (0, 1, 4)"],
  [[...ONE_BASED, ...relabelled(ONE_BASED, (vertex) => vertex + 3)], "vertex 4 is pinched"],
  [[...ONE_BASED, ...relabelled(ONE_BASED, (vertex) => vertex + 4)], "no path joins vertex 1 to vertex 5"],
  [[[1, 2, 3, 1], ...ONE_BASED.slice(1)], "face 0 [1, 2, 3, 1] goes from vertex 1 to itself"],
  [[...ONE_BASED, [1, 2]], "face 4 [1, 2] has fewer than three vertices"],
  [[[0, 1, 2.5]], "names vertex 2.5"],
  [[], "it has no faces"],
])("%j is refused", (faces, message) => {
  expect(() => fromFaces(faces)).toThrow(message);
});
