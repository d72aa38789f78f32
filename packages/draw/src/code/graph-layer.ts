import { BOUNDARY, type MatchingGraph, type MatchingStep, type Point } from "@gaugekit/core";
import type { Placement } from "../geometry/placement.js";
import { minus, norm, plus, times } from "../geometry/points.js";
import type { Key } from "../svg/blocks.js";
import { type Attributes, type Children, INK, path } from "../svg/markup.js";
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
function isAnchored({ anchors, nodeCount }: MatchingGraph, stabilizerCount: number): boolean {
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

/** The part of a graph's picture that no shot changes. */
interface PlacedGraph {
  readonly nodes: readonly Point[];
  /** The images of each edge. */
  readonly outlines: readonly string[];
  readonly backdrop: Children;
}

function thinLine(colour: string): Attributes {
  return { fill: "none", stroke: colour, "stroke-width": 1, "stroke-opacity": 0.55 };
}

function thickLine(colour: string): Attributes {
  return { fill: "none", stroke: colour, "stroke-width": 5.5, "stroke-linecap": "round", "stroke-linejoin": "round" };
}

/** One of `count` graphs that are drawn together, each a little to one side so that none hides another. */
function placeGraph(placement: Placement, graph: MatchingGraph, index: number, count: number): PlacedGraph {
  const { surface, stabilizers } = placement;
  const angle = 0.4 + (2 * Math.PI * index) / count;
  const shift = times([Math.cos(angle), Math.sin(angle)], count > 1 ? SPREAD : 0);
  const nodes = Array.from(graph.anchors ?? [], (anchor) => surface.wrap(plus(stabilizers[anchor].centre, shift)));
  const outlines = edgeLines(placement, graph, nodes).map((line) => surface.images(line).map(polyline).join(""));
  const usable = outlines.filter((_, edge) => graph.weights[edge] < Infinity);
  const colour = COLOURS[index % COLOURS.length];
  const dots = nodes.map((node) => circle(node, 2.2));
  const backdrop = [path(usable, { class: "graph", ...thinLine(colour) }), path(dots, { fill: PAPER, stroke: colour })];
  return { nodes, outlines, backdrop };
}

export type GraphPainter = (overlay: GraphOverlay, count: number) => Layer;

/** Draws graphs on one code. It remembers where each lies, as a decoder matches the same ones in every shot. */
export function createGraphPainter(placement: Placement): GraphPainter {
  const known = new WeakMap<MatchingGraph, { key: string; placed: PlacedGraph }>();
  return ({ step: { graph, defects, solution }, index, matched }: GraphOverlay, count: number): Layer => {
    const name = `graph ${index + 1}`;
    if (!isAnchored(graph, placement.stabilizers.length)) {
      return { keys: [{ label: `${name} is not drawn: its decoder does not say where its nodes lie`, symbol: [] }] };
    }
    const key = `${index} of ${count}`;
    const last = known.get(graph);
    const placed = last?.key === key ? last.placed : placeGraph(placement, graph, index, count);
    known.set(graph, { key, placed });
    const colour = COLOURS[index % COLOURS.length];
    const marker = MARKERS[index % MARKERS.length];
    const defect = { fill: colour, stroke: INK, "stroke-width": 1.2 };
    const symbol = [path(["M-13 0H13"], thinLine(colour)), path([marker([0, 0], 5.5)], defect)];
    const keys: Key[] = [{ label: `${name} with its defects`, symbol }];
    if (matched) keys.push({ label: `matching on ${name}`, symbol: [path(["M-9 0H9"], thickLine(colour))] });
    const edges = matched ? solution.ones().map((edge) => placed.outlines[edge]) : [];
    const marks = defects.ones().map((node) => marker(placed.nodes[node], 7));
    return {
      backdrop: placed.backdrop,
      shapes: [path(edges, { class: "matching", ...thickLine(colour) })],
      symbols: [path(marks, { class: "defects", ...defect })],
      keys,
    };
  };
}
