import { BOUNDARY, type MatchingGraph, type MatchingStep, type Point } from "@gaugekit/core";
import type { Placement } from "../geometry/placement.js";
import { minus, norm, plus, times } from "../geometry/points.js";
import type { Key } from "../svg/blocks.js";
import { INK, path } from "../svg/markup.js";
import { circle, MARKERS, polyline } from "../svg/outlines.js";
import { BLACK, PAPER } from "../svg/palette.js";
import { type Layer, route, simplified } from "./layer.js";

/** A graph that a decoder matched, as a picture shows it. */
export interface GraphOverlay {
  readonly step: MatchingStep;
  /** Counted from 0. It picks the colour and the shape of the defects. */
  readonly index: number;
  /** Whether to show the matched edges, or only the defects. */
  readonly matched: boolean;
}

const COLOURS = ["#aa3377", "#332288", "#997700", BLACK];
const STUB = 26;
const SPREAD = 5;

/** Whether every node of the graph sits at one of the code's stabilizers. */
export function isAnchored({ anchors, nodeCount }: MatchingGraph, stabilizerCount: number): boolean {
  return anchors?.length === nodeCount && anchors.every((anchor) => anchor >= 0 && anchor < stabilizerCount);
}

/** A line for each edge. One to the boundary is a stub that points out of the picture. */
function edgeLines(
  { surface, corner, width, height }: Placement,
  graph: MatchingGraph,
  nodes: Point[],
): (readonly Point[])[] {
  const edges = Array.from(graph.weights, (_, edge) => ({ from: graph.ends[2 * edge], to: graph.ends[2 * edge + 1] }));
  const isInner = ({ from, to }: (typeof edges)[number]): boolean => from !== BOUNDARY && to !== BOUNDARY;
  const inner = route(surface, nodes, edges.filter(isInner)).reverse();
  const middle = plus(corner, [width / 2, height / 2]);
  return edges.map((edge) => {
    if (isInner(edge)) return simplified(inner.pop() as [Point, Point, Point]);
    const node = nodes[Math.max(edge.from, edge.to)] ?? middle;
    const outwards = minus(node, middle);
    return [node, plus(node, norm(outwards) < 1 ? [0, -STUB] : times(outwards, STUB / norm(outwards)))];
  });
}

/** One of `count` graphs that are drawn together, each a little to one side so that none hides another. */
export function graphLayer(placement: Placement, { step, index, matched }: GraphOverlay, count: number): Layer {
  const { surface, stabilizers } = placement;
  const { graph, defects, solution } = step;
  const name = `graph ${index + 1}`;
  if (!isAnchored(graph, stabilizers.length)) {
    return { keys: [{ label: `${name} is not drawn: its decoder does not say where its nodes lie`, symbol: [] }] };
  }
  const angle = 0.4 + (2 * Math.PI * index) / count;
  const shift = times([Math.cos(angle), Math.sin(angle)], count > 1 ? SPREAD : 0);
  const nodes = Array.from(graph.anchors ?? [], (anchor) => surface.wrap(plus(stabilizers[anchor].centre, shift)));
  const lines = edgeLines(placement, graph, nodes);
  const outlines = (edges: readonly number[]): string[] =>
    edges.flatMap((edge) => surface.images(lines[edge]).map(polyline));
  const usable = [...lines.keys()].filter((edge) => graph.weights[edge] < Infinity);
  const colour = COLOURS[index % COLOURS.length];
  const marker = MARKERS[index % MARKERS.length];
  const thin = { fill: "none", stroke: colour, "stroke-width": 1, opacity: matched ? 0.5 : 0.75 };
  const thick = {
    fill: "none",
    stroke: colour,
    "stroke-width": 5.5,
    "stroke-linecap": "round",
    "stroke-linejoin": "round",
  };
  const defect = { fill: colour, stroke: INK, "stroke-width": 1.2 };
  const keys: Key[] = [
    { label: `${name} with its defects`, symbol: [path(["M-13 0H13"], thin), path([marker([0, 0], 5.5)], defect)] },
  ];
  if (matched) keys.push({ label: `matching on ${name}`, symbol: [path(["M-9 0H9"], thick)] });
  return {
    shapes: [
      path(outlines(usable), { class: "graph", ...thin }),
      matched && path(outlines(solution.ones()), { class: "matching", ...thick }),
    ],
    symbols: [
      path(
        nodes.map((node) => circle(node, 2.2)),
        { fill: PAPER, stroke: colour },
      ),
      path(
        defects.ones().map((node) => marker(nodes[node], 7)),
        { class: "defects", ...defect },
      ),
    ],
    keys,
  };
}
