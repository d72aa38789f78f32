import { BOUNDARY, SparseMatrix } from "@gaugekit/core";
import { expect, test } from "vitest";
import { matchingGraphView } from "./graph-view.js";
import { graphOf } from "./testing/graphs.js";

test("the view keeps every edge, and has a boundary node only where one is reached", () => {
  const edges = [
    [0, 1, 2],
    [1, 0, -3],
    [BOUNDARY, 1, Infinity],
  ];
  const graph = graphOf(3, edges, SparseMatrix.fromRows(2, [[], [0, 1], []]));
  const view = matchingGraphView({ ...graph, anchors: Int32Array.of(7, 8, 9) });
  expect(view.nodes().sort()).toEqual(["0", "1", "2", "boundary"]);
  expect(view.edges("0", "1").sort()).toEqual(["0", "1"]);
  expect(view.getEdgeAttributes("1")).toEqual({ weight: -3, observables: [0, 1] });
  expect(view.neighbors("boundary")).toEqual(["1"]);
  expect(view.getNodeAttribute("2", "anchor")).toBe(9);
  expect(matchingGraphView(graphOf(2, [edges[0]])).hasNode("boundary")).toBe(false);
});
