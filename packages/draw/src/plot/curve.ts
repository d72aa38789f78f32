import type { Point } from "@gaugekit/core";
import { scaleLinear } from "d3-scale";
import type { Key } from "../svg/blocks.js";
import { element, type Markup, MUTED_INK, path } from "../svg/markup.js";
import { MARKERS, polygon, polyline } from "../svg/outlines.js";
import { BLACK, BLUE, GREEN, ORANGE, PAPER, PURPLE, SKY, VERMILION } from "../svg/palette.js";
import type { Axis } from "./axis.js";
import type { CurveStyle, PlotCurve } from "./panel-data.js";

const COLOURS = [BLUE, VERMILION, GREEN, PURPLE, ORANGE, BLACK, SKY];
/** For more curves than there are colours. It grows lighter all the way, so its order shows in grey too. */
const RAMP = scaleLinear([0, 0.35, 0.7, 1], ["#2d1160", BLUE, GREEN, ORANGE]);
const DASHES = [undefined, "5 2.5", "1.3 2", "7 2 1.3 2", "10 3", "5 2 1.3 2 1.3 2"];
const MARKER_RADIUS = 2.7;
const CAP = 2.5;

export const ARROW_LENGTH = 10;

/** The colour of one among `count` curves. */
export function colourAt(index: number, count: number): string {
  return count <= COLOURS.length ? COLOURS[index] : RAMP(index / (count - 1));
}

export function dashesOf(dash: number): string | undefined {
  return DASHES[dash % DASHES.length];
}

function marker({ marker: index }: CurveStyle, centre: Point): string {
  return index === undefined ? "" : MARKERS[index % MARKERS.length](centre, MARKER_RADIUS);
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

export function curveKey({ label, style }: { label: string; style: CurveStyle }): Key {
  const { colour, dash } = style;
  const width = style.marker === undefined ? 3 : 1.3;
  const line = path(["M-11 0H11"], { stroke: colour, "stroke-width": width, "stroke-dasharray": dashesOf(dash) });
  return { label, symbol: [line, style.marker !== undefined && path([marker(style, [0, 0])], { fill: colour })] };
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
  const at = (value: number, rate: number): Point => [x.position(value), y.position(rate)];
  const measured = curve.points.filter(({ rate }) => rate > 0);
  const bounds = curve.points.filter(({ rate }) => rate === 0).map((point) => at(point.x, point.high));
  // A bound is no measurement and a broken axis has no slope, so the line stops at either.
  const runs: Point[][] = [[]];
  for (const { x: value, rate } of curve.points) {
    if (rate === 0 || (value === 0 && x.breakAt !== undefined)) runs.push([]);
    else runs[runs.length - 1].push(at(value, rate));
  }
  const bars = measured
    .filter(({ low, high }) => low < high)
    .map((point) => [at(point.x, point.low), at(point.x, point.high)])
    .map((ends) => polyline(ends) + ends.map(cap).join(""));
  const { style } = curve;
  const { colour } = style;
  return element(
    "g",
    { class: "curve", stroke: colour, fill: colour, "stroke-linejoin": "round" },
    path(runs.filter((run) => run.length > 1).map(polyline), {
      class: "line",
      fill: "none",
      "stroke-width": 1.3,
      "stroke-dasharray": dashesOf(style.dash),
    }),
    path(bars, { class: "intervals", "stroke-width": 0.9 }),
    path(
      measured.map((point) => marker(style, at(point.x, point.rate))),
      { class: "points", "stroke-width": 0.5 },
    ),
    path(bounds.map(arrowDown), { "stroke-width": 0.9 }),
    path(
      bounds.map((centre) => marker(style, centre)),
      { class: "bounds", fill: PAPER },
    ),
  );
}
