import { BOUNDARY, type Code, type MatchingGraph, type MatchingStep, type Point } from "@gaugekit/core";
import { Disc } from "../geometry/disc.js";
import type { Placement } from "../geometry/placement.js";
import { centroid, minus, norm, plus, times } from "../geometry/points.js";
import type { Key } from "../svg/blocks.js";
import { type Attributes, type Children, INK, path } from "../svg/markup.js";
import { circle, MARKERS, polyline } from "../svg/outlines.js";
import { BLACK, PAPER } from "../svg/palette.js";
import { type Edge, type Layer, route, simplified } from "./layer.js";

/** A graph that a decoder matched, as a picture shows it. */
export interface GraphOverlay {
  readonly step: MatchingStep;
  /** Counted from 0. It picks the colour and the shape of the defects. */
  readonly index: number;
  /** Whether to show the matched edges, or only the defects. */
  readonly matched: boolean;
}

const COLOURS = ["#aa3377", "#332288", "#997700", BLACK];
const STUB = 22;
const SPREAD = 5;

/** Whether every node of the graph sits at one of the code's stabilizers. */
function isAnchored({ anchors, nodeCount }: MatchingGraph, stabilizerCount: number): boolean {
  return anchors?.length === nodeCount && anchors.every((anchor) => anchor >= 0 && anchor < stabilizerCount);
}

/**
 * The edge from each node to the boundary. It stands for errors on the qubits that no other node of the graph checks,
 * so it runs out through those. Where there are none, or the surface is closed, it points away from the middle.
 */
function boundaryLines(
  { gauge: { stabilizers } }: Code,
  { surface, disc, qubits, corner, width, height }: Placement,
  { anchors = new Int32Array() }: MatchingGraph,
  nodes: readonly Point[],
): (node: number) => Point[] {
  const supports = Array.from(anchors, (anchor) => stabilizers.termsAt(anchor).map(([qubit]) => qubit));
  const checks = new Int32Array(qubits.length);
  for (const qubit of supports.flat()) checks[qubit]++;
  const middle = plus(corner, [width / 2, height / 2]);
  return (node: number): Point[] => {
    const from = nodes[node] ?? middle;
    const own = (supports[node] ?? []).filter((qubit) => checks[qubit] === 1).map((qubit) => qubits[qubit]);
    const exits = own.length === 0 || surface.cell || disc ? [] : [centroid(own), own[0]];
    const exit = exits.find((point) => norm(minus(point, from)) > 2 * SPREAD);
    const outwards = exit ? minus(exit, from) : minus(from, middle);
    if (norm(outwards) < 1) return [from, plus(from, [0, -STUB])];
    return [from, plus(exit ?? from, times(outwards, STUB / norm(outwards)))];
  };
}

/** The lines of each edge. One that crosses the cut of a hyperbolic surface is a stub at either end. */
function edgeLines(code: Code, placement: Placement, graph: MatchingGraph, nodes: Point[]): (readonly Point[])[][] {
  const edges = Array.from(graph.weights, (_, edge) => ({ from: graph.ends[2 * edge], to: graph.ends[2 * edge + 1] }));
  const isInner = ({ from, to }: Edge): boolean => from !== BOUNDARY && to !== BOUNDARY;
  const inner = route(placement.surface, nodes, edges.filter(isInner)).reverse();
  const disc = placement.disc && new Disc(placement.disc.radius, [inner.map(([from, , to]) => [from, to])]);
  const toBoundary = boundaryLines(code, placement, graph, nodes);
  return edges.map((edge) => {
    if (!isInner(edge)) return [toBoundary(Math.max(edge.from, edge.to))];
    const line = inner.pop() as [Point, Point, Point];
    if (!disc?.crossesCut(line[0], line[2])) return [simplified(line)];
    return [line[0], line[2]].map((end) => disc.stub(end, 0, STUB));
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
function placeGraph(code: Code, placement: Placement, graph: MatchingGraph, index: number, count: number): PlacedGraph {
  const { surface, stabilizers } = placement;
  const angle = 0.4 + (2 * Math.PI * index) / count;
  const shift = times([Math.cos(angle), Math.sin(angle)], count > 1 ? SPREAD : 0);
  const nodes = Array.from(graph.anchors ?? [], (anchor) => surface.wrap(plus(stabilizers[anchor].centre, shift)));
  const outlines = edgeLines(code, placement, graph, nodes).map((lines) =>
    lines.flatMap(surface.images).map(polyline).join(""),
  );
  const usable = outlines.filter((_, edge) => graph.weights[edge] < Infinity);
  const colour = COLOURS[index % COLOURS.length];
  const dots = nodes.map((node) => circle(node, 2.2));
  const backdrop = [path(usable, { class: "graph", ...thinLine(colour) }), path(dots, { fill: PAPER, stroke: colour })];
  return { nodes, outlines, backdrop };
}

export type GraphPainter = (overlay: GraphOverlay, count: number) => Layer;

/** Draws graphs on one code. It remembers where each lies, as a decoder matches the same ones in every shot. */
export function createGraphPainter(code: Code, placement: Placement): GraphPainter {
  const known = new WeakMap<MatchingGraph, { key: string; placed: PlacedGraph }>();
  return ({ step: { graph, defects, solution }, index, matched }: GraphOverlay, count: number): Layer => {
    const name = `graph ${index + 1}`;
    if (!isAnchored(graph, placement.stabilizers.length)) {
      return { keys: [{ label: `${name} is not drawn: its decoder does not say where its nodes lie`, symbol: [] }] };
    }
    const key = `${index} of ${count}`;
    const last = known.get(graph);
    const placed = last?.key === key ? last.placed : placeGraph(code, placement, graph, index, count);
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
