import type { Point } from "@gaugekit/core";
import type { Key } from "../svg/blocks.js";
import { element, type Markup, MUTED_INK, path } from "../svg/markup.js";
import { MARKERS, polygon, polyline } from "../svg/outlines.js";
import { BLACK, BLUE, GREEN, ORANGE, PAPER, PURPLE, SKY, VERMILION } from "../svg/palette.js";
import type { Axis } from "./axis.js";
import type { PlotCurve } from "./panel-data.js";

// Seven colours against eight markers: no pair comes round again before the 57th curve.
const COLOURS = [BLUE, VERMILION, GREEN, PURPLE, ORANGE, BLACK, SKY];
const MARKER_RADIUS = 2.7;
const CAP = 2.5;

export const ARROW_LENGTH = 10;

function colourOf({ style }: PlotCurve): string {
  return COLOURS[style % COLOURS.length];
}

function marker({ style }: PlotCurve, centre: Point): string {
  return MARKERS[style % MARKERS.length](centre, MARKER_RADIUS);
}

function cap([x, y]: Point): string {
  return polyline([
    [x - CAP, y],
    [x + CAP, y],
  ]);
}

function arrowDown([x, y]: Point): string {
  const tip = y + ARROW_LENGTH;
  const head: Point[] = [
    [x, tip],
    [x - 1.8, tip - 3.2],
    [x + 1.8, tip - 3.2],
  ];
  return polyline([[x, y], head[0]]) + polygon(head);
}

export function curveKey(curve: PlotCurve): Key {
  const colour = colourOf(curve);
  const symbol = path(["M-11 0H11", marker(curve, [0, 0])], { stroke: colour, fill: colour, "stroke-width": 1.2 });
  return { label: curve.label, symbol: [symbol] };
}

export function intervalKey(): Key {
  const bar = ["M0 -6V6", cap([0, -6]), cap([0, 6])];
  return { label: "95% Wilson interval", symbol: [path(bar, { stroke: MUTED_INK })] };
}

export function boundKey(events: string): Key {
  const symbol = [
    path([arrowDown([0, -4])], { stroke: MUTED_INK, fill: MUTED_INK }),
    path([MARKERS[0]([0, -4], MARKER_RADIUS)], { stroke: MUTED_INK, fill: PAPER }),
  ];
  return { label: `no ${events} seen: upper end of the interval`, symbol };
}

export function drawCurve(curve: PlotCurve, x: Axis, y: Axis): Markup {
  const at = (p: number, rate: number): Point => [x.position(p), y.position(rate)];
  const measured = curve.points.filter(({ rate }) => rate > 0);
  const bounds = curve.points.filter(({ rate }) => rate === 0).map(({ p, high }) => at(p, high));
  // A bound is no measurement and a broken axis has no slope, so the line stops at either.
  const runs: Point[][] = [[]];
  for (const { p, rate } of curve.points) {
    if (rate === 0 || (p === 0 && x.breakAt !== undefined)) runs.push([]);
    else runs[runs.length - 1].push(at(p, rate));
  }
  const bars = measured
    .filter(({ low, high }) => low < high)
    .map(({ p, low, high }) => polyline([at(p, low), at(p, high)]) + cap(at(p, low)) + cap(at(p, high)));
  const colour = colourOf(curve);
  return element(
    "g",
    { class: "curve", stroke: colour, fill: colour, "stroke-linejoin": "round" },
    path(runs.filter((run) => run.length > 1).map(polyline), { class: "line", fill: "none", "stroke-width": 1.3 }),
    path(bars, { class: "intervals", "stroke-width": 0.9 }),
    path(
      measured.map(({ p, rate }) => marker(curve, at(p, rate))),
      { class: "points", "stroke-width": 0.5 },
    ),
    path(bounds.map(arrowDown), { "stroke-width": 0.9 }),
    path(
      bounds.map((centre) => marker(curve, centre)),
      { class: "bounds", fill: PAPER },
    ),
  );
}
