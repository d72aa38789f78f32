import { expect, test } from "vitest";
import { parseLatticeFile } from "../index.js";
import { TETRAHEDRON } from "../testing/surfaces.js";

const VERTICES = "v 0 0 0\nv 1 0 0\nv 0 1.5e0 0\nv 0 0 1 0.5 0.5 0.5\n";
const FACES = "f 1 2 3\nf 1 2 4\nf 1 3 4\nf 2 3 4\n";

test.each([
  ["plain", VERTICES + FACES],
  ["with its faces first", FACES + VERTICES],
  ["from Windows", `\uFEFF# a note\r\n\r\n${(VERTICES + FACES).replaceAll("\n", "\r\n")}`],
  [
    "with materials, textures and normals",
    `mtllib a b.mtl\no ball\n${VERTICES}vt 0 0\nvn 0 0 1\ns off\nf 1/1 2/1 3/1\ng rest\nusemtl red\nf 1//1 2//1 4//1\nf 1/1/1 3/1/1 4/1/1\nf 2 3 4 # last`,
  ],
  ["counted backwards", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf -3 -2 -1\nv 0 0 1\nf -4 -3 -1\nf 1 -2 -1\nf 2 \\\n 3\\\n 4"],
])("an OBJ mesh, %s, gives its faces in its own numbers", (_, text) => {
  const faces = TETRAHEDRON.map((face) => face.map((vertex) => vertex + 1));
  expect(parseLatticeFile(text, "meshes/ball.OBJ")).toEqual({ faces, name: "ball" });
  expect(parseLatticeFile(text, "ball").faces).toEqual(faces);
});

test.each([
  ["f 0 1 2", "line 5: there is no vertex 0"],
  ["f -5 1 2", "line 5: there is no vertex -5"],
  ["f 1 2 5", "line 5: there is no vertex 5: the file has 4"],
  ["f 1 2", "line 5: a face needs at least three"],
  ["f 1 2 3.5", 'line 5: expected a vertex\'s number, but found "3.5"'],
  ["v 1 x 0", "line 5: expected the coordinates of vertex 5"],
  [`${FACES}l 1 2`, 'line 9: "l" is not read'],
  [`${FACES}v 2 2 2`, "line 9: vertex 5 lies in no face"],
  ["f 1 2 3\nf 1 2 4\nf 1 3 4", "edge 2–3 is open"],
])("a mesh that ends in %j is refused", (rest, message) => {
  expect(() => parseLatticeFile(VERTICES + rest, "m.obj")).toThrow(message);
});
