import { expect, test } from "vitest";
import { fromFaces, latticeGraph, square } from "./index.js";
import { TETRAHEDRON } from "./testing/surfaces.js";

test("the view keeps parallel edges and coordinates", () => {
  const graph = latticeGraph(square(2));
  expect([graph.order, graph.size, graph.edges(0, 1).length, graph.edges(0, 3).length]).toEqual([4, 8, 2, 0]);
  expect(graph.getNodeAttributes(3)).toEqual({ label: 3, x: 1, y: 1 });
});

test("the view carries the user's labels and each edge's faces", () => {
  const graph = latticeGraph(fromFaces(TETRAHEDRON.map((face) => face.map((vertex) => 10 * vertex + 1))));
  expect(graph.mapNodes((_, attributes) => attributes)).toEqual([1, 11, 21, 31].map((label) => ({ label })));
  expect(graph.getEdgeAttribute(graph.edges(2, 3)[0], "faces")).toEqual([2, 3]);
});
