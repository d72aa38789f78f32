import type { Code, PauliLetter, PauliTerm, Point } from "@gaugekit/core";
import { polygonArea } from "d3-polygon";
import { gather } from "../geometry/cluster.js";
import type { Placement } from "../geometry/placement.js";
import { between, centroid, convexHull, minus, norm, plus, times } from "../geometry/points.js";
import type { Key } from "../svg/blocks.js";
import { type Attributes, type Children, MUTED_INK, path } from "../svg/markup.js";
import { circle, polygon, polyline, square } from "../svg/outlines.js";
import { PAPER } from "../svg/palette.js";
import { type Layer, route, simplified } from "./layer.js";
import { COLOUR_OF, LETTERS, LINE_OF } from "./pauli-style.js";

type Generator = readonly PauliTerm[];

const RANK_3 = { fill: "#c9dcee", stroke: COLOUR_OF.Z, "stroke-width": 0.8, "stroke-linejoin": "round" };
const HUB = { fill: PAPER, stroke: MUTED_INK, "stroke-width": 1.2 };
const KEY_TRIANGLE = "M-9 7H9L0 -8Z";
/** Areas are drawn a little small, so that neighbours do not share an outline. */
const INSET = 3.2;
/** The stubs of one qubit fan out by their letters. */
const STUB_ANGLE: Readonly<Record<PauliLetter, number>> = { X: -0.5, Y: 0, Z: 0.5 };

function lineStyle(letter: PauliLetter): Attributes {
  return { class: `link-${letter}`, fill: "none", ...LINE_OF[letter] };
}

function stubStyle(letter: PauliLetter): Attributes {
  return { ...lineStyle(letter), class: "stubs", "stroke-width": letter === "Z" ? 1.7 : 1.1 };
}

function areaStyle(letter: PauliLetter): Attributes {
  const fill = { fill: COLOUR_OF[letter], "fill-opacity": letter === "X" ? 0.3 : 0.14 };
  return { class: `area-${letter}`, ...LINE_OF[letter], ...fill, "stroke-width": letter === "Z" ? 1.7 : 1.1 };
}

/** Outlines, sorted by the letter that styles them. */
class ByLetter {
  readonly outlines: Record<PauliLetter, string[]> = { X: [], Y: [], Z: [] };

  get letters(): PauliLetter[] {
    return LETTERS.filter((letter) => this.outlines[letter].length > 0);
  }

  draw(styleOf: (letter: PauliLetter) => Attributes): Children {
    return LETTERS.map((letter) => path(this.outlines[letter], styleOf(letter)));
  }
}

/** The generators, but for the ZZ pairs that a rank-3 edge stands for. */
function visibleGenerators({ gauge: { generators }, rank3Edges = [], n }: Code): Generator[] {
  const inside = new Set(rank3Edges.flatMap((edge) => edge.flatMap((a) => edge.map((b) => a * n + b))));
  return Array.from({ length: generators.length }, (_, index) => generators.termsAt(index)).filter(
    (terms) =>
      terms.length !== 2 || terms.some(([, letter]) => letter !== "Z") || !inside.has(terms[0][0] * n + terms[1][0]),
  );
}

/** The corners in order round the polygon, when every point is one. */
function convexOutline(points: readonly Point[], scale: number): Point[] | undefined {
  const hull = convexHull(points) as [number, number][];
  return hull.length === points.length && Math.abs(polygonArea(hull)) > 4 * points.length * scale ** 2
    ? hull
    : undefined;
}

/** Generators on the same qubits would share a hub, so each further one steps aside along a spiral. */
function hubOffsets(): (terms: Generator) => Point {
  const seen = new Map<string, number>();
  return (terms: Generator): Point => {
    const support = terms.map(([qubit]) => qubit).join();
    const rank = seen.get(support) ?? 0;
    seen.set(support, rank + 1);
    return times([Math.cos(2.4 * rank), Math.sin(2.4 * rank)], 10 * Math.sqrt(rank));
  };
}

/**
 * Lines for generators of weight 2, areas for heavier ones of one type, and hubs for the rest. It draws those that are
 * `chosen`, or else all, with each rank-3 edge as a triangle.
 */
export function gaugeLayer(code: Code, { surface, disc, qubits }: Placement, chosen?: readonly number[]): Layer {
  const shown = chosen?.map((generator) => code.gauge.generators.termsAt(generator)) ?? visibleGenerators(code);
  const [lines, areas, cut] = [new ByLetter(), new ByLetter(), new ByLetter()];
  const addLine = (letter: PauliLetter, line: readonly Point[]): void => {
    lines.outlines[letter].push(...surface.images(line).map(polyline));
  };

  const generators: Generator[] = [];
  for (const terms of shown) {
    const pieces = disc?.pieces(terms.map(([qubit]) => qubits[qubit])) ?? [];
    if (!disc || pieces.length < 2) generators.push(terms);
    else {
      for (const piece of pieces) {
        const [, letter] = terms.find(([qubit]) => qubits[qubit] === piece[0]) as PauliTerm;
        if (piece.length > 1) cut.outlines[letter].push(polyline(piece));
        cut.outlines[letter].push(polyline(disc.stub(centroid(piece), STUB_ANGLE[letter])));
      }
    }
  }

  const pairs = generators.filter((terms) => terms.length === 2);
  const ends = pairs.map(([[from], [to]]) => ({ from, to }));
  route(surface, qubits, ends).forEach((line, at) => {
    const [[, first], [, second]] = pairs[at];
    if (first === second) addLine(first, simplified(line));
    else for (const [side, letter] of [first, second].entries()) addLine(letter, line.slice(side, side + 2));
  });

  const hubs: string[] = [];
  const stepAside = hubOffsets();
  const areaWeights = new Set<number>();
  const singles = generators.filter((terms) => terms.length === 1).map(([term]) => term);
  for (const [qubit, letter] of singles)
    lines.outlines[letter].push(circle(qubits[qubit], 7 + 2 * LETTERS.indexOf(letter)));
  for (const terms of generators.filter(({ length }) => length > 2)) {
    const { points, centre } = gather(
      surface,
      terms.map(([qubit]) => qubits[qubit]),
    );
    const scale = disc?.scaleAt(centre) ?? 1;
    const outline = terms.every(([, letter]) => letter === terms[0][1]) && convexOutline(points, scale);
    if (outline) {
      const inset = outline.map((point) =>
        between(point, centre, Math.min(0.3, (INSET * scale) / norm(minus(point, centre)))),
      );
      areas.outlines[terms[0][1]].push(...surface.images(inset).map(polygon));
      areaWeights.add(terms.length);
    } else {
      const hub = plus(centre, stepAside(terms));
      for (const [at, [, letter]] of terms.entries()) addLine(letter, [points[at], hub]);
      hubs.push(square(surface.wrap(hub), 3));
    }
  }

  const rank3 = ((!chosen && code.rank3Edges) || []).flatMap((edge) => {
    const corners = edge.map((qubit) => qubits[qubit]);
    if (disc) return disc.pieces(corners).map(polygon);
    return surface.images(gather(surface, corners).points).map(polygon);
  });
  const onlyPairs = hubs.length + singles.length === 0 && pairs.every(([[, a], [, b]]) => a === b);
  const onlyTriangles = areaWeights.size === 1 && areaWeights.has(3);
  const keys: Key[] = [
    ...lines.letters.map((letter) => ({
      label: onlyPairs ? `${letter}${letter} gauge pair` : `${letter} on the qubit at this end`,
      symbol: [path(["M-11 0H11"], LINE_OF[letter])],
    })),
    ...areas.letters.map((letter) => ({
      label: onlyTriangles ? `${letter.repeat(3)} gauge triangle` : `${letter} on every corner`,
      symbol: [path([KEY_TRIANGLE], { ...areaStyle(letter), class: undefined })],
    })),
  ];
  if (rank3.length > 0) keys.push({ label: "rank-3 edge (ZZ on each side)", symbol: [path([KEY_TRIANGLE], RANK_3)] });
  if (hubs.length > 0) keys.push({ label: "generator on the joined qubits", symbol: [path([square([0, 0], 3)], HUB)] });
  if (singles.length > 0) {
    keys.push({ label: "generator on one qubit", symbol: [path([circle([0, 0], 7)], { ...HUB, fill: "none" })] });
  }
  return {
    shapes: [
      areas.draw(areaStyle),
      path(rank3, { class: "rank-3", ...RANK_3 }),
      lines.draw(lineStyle),
      cut.draw(stubStyle),
    ],
    symbols: [path(hubs, { class: "hubs", ...HUB })],
    keys,
  };
}
