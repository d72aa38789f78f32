import { type Key, label, legend, paragraph, stack } from "../svg/blocks.js";
import {
  type Attributes,
  type Block,
  type Children,
  element,
  escaped,
  INK,
  type Markup,
  MUTED_INK,
  moved,
  path,
  rounded,
} from "../svg/markup.js";
import { PAPER } from "../svg/palette.js";
import { type Axis, createAxis, type ScaleKind, sizeAxis } from "./axis.js";
import { ARROW_LENGTH, curveKey, dashesOf, drawCurve } from "./curve.js";
import type { PanelData, PlotThreshold } from "./panel-data.js";

const WIDTH = 320;
const HEIGHT = 250;
/** Room for the title of the vertical axis, beside a tick such as 5×10⁻¹². */
const LEFT = 72;
const BOTTOM = 40;
const INSET = 10;
const LEAST_SHARE = 0.4;
const BAND = { fill: INK, "fill-opacity": 0.11 };

/** What the two axes measure. A title that the user gave stands in place of the usual one. */
export interface AxisTitles {
  readonly x: "p" | "size";
  readonly xLabel?: string;
  readonly yLabel: string;
}

/** The vertical axis, which all panels share so that they can be compared by eye. */
export function rateAxis(panels: readonly PanelData[], kind: ScaleKind): Axis {
  const points = panels.flatMap(({ curves }) => curves.flatMap((curve) => curve.points));
  const ends = points.flatMap(({ rate, low, high }) => (rate > 0 ? [low, high] : [high]));
  const values = kind === "log" ? ends.filter((value) => value > 0) : [0, ...ends];
  return createAxis(kind, values, [HEIGHT - ARROW_LENGTH - 3, INSET], 1);
}

function thresholdLine({ dash }: PlotThreshold): Attributes {
  return { stroke: INK, "stroke-dasharray": dash === undefined ? "4 3" : dashesOf(dash) };
}

function thresholdKey(threshold: PlotThreshold): Key {
  const { name, value, low, high } = threshold;
  // No more digits than the interval supports.
  const decimals = Math.min(6, Math.max(1, -Math.floor(Math.log10(20 * (high - low)))));
  const percent = (p: number): string => (100 * p).toFixed(decimals);
  return {
    label: `${name ? `${name}:` : "threshold"} ${percent(value)}% (95%: ${percent(low)} to ${percent(high)})`,
    symbol: [path(["M-5 -7h10v14h-10z"], BAND), path(["M0 -7V7"], thresholdLine(threshold))],
  };
}

function drawThreshold(threshold: PlotThreshold, x: Axis): Children {
  const { value, low, high } = threshold;
  const [left, right] = [low, high].map((p) => Math.min(WIDTH, Math.max(0, x.position(p))));
  return [
    element("rect", { x: left, width: right - left, height: HEIGHT, ...BAND }),
    path([`M${rounded(x.position(value))} 0V${HEIGHT}`], { class: "threshold", ...thresholdLine(threshold) }),
  ];
}

function horizontalTitle({ x, xLabel }: AxisTitles, sizeName: string): Children {
  const symbol = (name: string): Markup => element("tspan", { "font-style": "italic" }, escaped(name));
  if (xLabel !== undefined) return [escaped(xLabel)];
  if (x === "p") return [escaped("Physical error rate "), symbol("p"), escaped(" (%)")];
  return sizeName.length > 1
    ? [escaped(sizeName)]
    : [escaped(sizeName === "d" ? "Distance " : "Size "), symbol(sizeName)];
}

function drawAxes(x: Axis, y: Axis, titles: AxisTitles, sizeName: string): Children {
  const [majorX, majorY] = [x, y].map(({ ticks }) => ticks.filter((tick) => tick.label !== undefined));
  const gridLines = [
    ...majorX.map(({ at }) => `M${rounded(at)} 0V${HEIGHT}`),
    ...majorY.map(({ at }) => `M0 ${rounded(at)}H${WIDTH}`),
  ];
  const ticks = [
    ...x.ticks.map((tick) => `M${rounded(tick.at)} ${HEIGHT}v${tick.label ? 4 : 2}`),
    ...y.ticks.map((tick) => `M0 ${rounded(tick.at)}h${tick.label ? -4 : -2}`),
  ];
  const title = { "font-size": 12.5, "text-anchor": "middle" };
  return [
    path(gridLines, { stroke: "#e6e8eb", "stroke-width": 0.7 }),
    path([`M0 0H${WIDTH}V${HEIGHT}H0Z`, ...ticks], { stroke: INK, "stroke-width": 0.8, fill: "none" }),
    x.breakAt !== undefined &&
      moved(
        [x.breakAt, HEIGHT],
        path(["M-2 0h4"], { stroke: PAPER, "stroke-width": 3 }),
        path(["M-4 4l4 -8M0 4l4 -8"], { class: "axis-break", stroke: INK, "stroke-width": 0.8 }),
      ),
    element(
      "g",
      { "font-size": 11 },
      majorX.map((tick) => element("text", { x: tick.at, y: HEIGHT + 16, "text-anchor": "middle" }, tick.label)),
      majorY.map((tick) => element("text", { x: -7, y: tick.at + 4, "text-anchor": "end" }, tick.label)),
    ),
    element("text", { x: WIDTH / 2, y: HEIGHT + 34, ...title }, horizontalTitle(titles, sizeName)),
    label([-HEIGHT / 2, 11 - LEFT], titles.yLabel, { ...title, transform: "rotate(-90)" }),
  ];
}

/** A block of the given width, whose content lines up with the vertical axis. */
export function indented(width: number, fill: (room: number) => Block): Block {
  const { height, content } = fill(width - LEFT);
  return { width, height, content: [moved([LEFT, 0], content)] };
}

/** A panel's title. It is apart from the rest, so that axes line up under titles of different lengths. */
export function drawHeading({ title, subtitle }: PanelData): Block {
  const lines = [
    paragraph(title, 13, WIDTH - 16, { "font-weight": "bold" }),
    paragraph(subtitle, 11.5, WIDTH, { fill: MUTED_INK }),
  ];
  return indented(LEFT + WIDTH, () => stack(lines, 1));
}

/** Decoders of one code and noise share their horizontal axis, unless that would squeeze the curves of one. */
export function horizontalAxis(
  panel: PanelData,
  panels: readonly PanelData[],
  kind: ScaleKind,
  x: AxisTitles["x"],
): Axis {
  const valuesOf = ({ curves }: PanelData): number[] => curves.flatMap(({ points }) => points.map((point) => point.x));
  const range = [INSET, WIDTH - INSET];
  const axisOf = (values: readonly number[]): Axis =>
    x === "p" ? createAxis(kind, values, range, 100) : sizeAxis(kind, values, range);
  const kin = panels.filter(({ group }) => group === panel.group).map(valuesOf);
  const shared = axisOf(kin.flat());
  const hasRoom = (values: readonly number[]): boolean => {
    const sorted = Float64Array.from(values, (value) => shared.position(value)).sort();
    return values.length === 0 || sorted[sorted.length - 1] - sorted[0] >= LEAST_SHARE * WIDTH;
  };
  return kin.every(hasRoom) ? shared : axisOf(valuesOf(panel));
}

export function drawPanel(panel: PanelData, x: Axis, y: Axis, titles: AxisTitles): Block {
  const { curves, thresholds, notes, sizeName } = panel;
  const content = [
    drawAxes(x, y, titles, sizeName),
    thresholds.map((threshold) => drawThreshold(threshold, x)),
    curves.map((curve) => drawCurve(curve, x, y)),
  ];
  const legends = [...panel.legends.map((keys) => keys.map(curveKey)), thresholds.map(thresholdKey)].map((keys) =>
    legend(keys, WIDTH),
  );
  const remarks = notes.map((note) => paragraph(note, 11.5, WIDTH, { fill: MUTED_INK, "font-style": "italic" }));
  return indented(LEFT + WIDTH, () =>
    stack([{ width: WIDTH, height: HEIGHT + BOTTOM, content }, ...legends, ...remarks], 2),
  );
}
