import { InputError, LimitError } from "@gaugekit/core";
import {
  type Curve,
  type CurveSet,
  fitThreshold,
  groupCurves,
  type TaskResult,
  wilsonInterval,
} from "@gaugekit/simulate/portable";
import { columnsFor, grid, legend, padded, paragraph, stack } from "../svg/blocks.js";
import { svgDocument } from "../svg/markup.js";
import { PAPER } from "../svg/palette.js";
import type { ScaleKind } from "./axis.js";
import { boundKey, intervalKey } from "./curve.js";
import { drawHeading, drawPanel, errorRateAxis, indented, rateAxis } from "./panel.js";
import type { PanelData, PlotCurve } from "./panel-data.js";

export interface PlotOptions {
  readonly title?: string;
  /** Both axes are linear by default. */
  readonly xScale?: ScaleKind;
  readonly yScale?: ScaleKind;
  /** A custom count to plot in place of the failures. It must count each shot at most once. */
  readonly count?: string;
  /** Whether to fit and mark each threshold. By default that is done for failures, and not for a `count`. */
  readonly threshold?: boolean;
  /** Panels to a row. By default at most three. */
  readonly columns?: number;
}

const MOST_PANELS = 48;
const MOST_CURVES = 24;
const MOST_RESULTS = 100_000;

function checkOptions({ xScale = "linear", yScale = "linear", columns = 1 }: PlotOptions): void {
  for (const scale of [xScale, yScale]) {
    if (scale !== "linear" && scale !== "log") throw new InputError(`A scale is linear or log, not ${scale}.`);
  }
  if (!Number.isInteger(columns) || columns < 1) {
    throw new InputError(`The number of columns must be a whole number above 0, not ${columns}.`);
  }
}

function checkAtMost(count: number, limit: number, what: string): void {
  if (count > limit) throw new LimitError(`A plot holds at most ${limit} ${what}, not ${count}. Plot fewer results.`);
}

function curveLabel({ size, n }: Curve): string {
  const parts = [size !== null && `L = ${size}`, n !== undefined && `n = ${n}`];
  return parts.filter(Boolean).join(", ") || "measured";
}

/** A code keeps its colours from one decoder or noise model to the next, even where a size is missing. */
function styledCurves(set: CurveSet, sets: readonly CurveSet[]): PlotCurve[] {
  const codeOf = ({ metadata }: CurveSet): string => JSON.stringify([metadata.family, metadata.lattice]);
  const kin = sets.filter((other) => codeOf(other) === codeOf(set)).flatMap(({ curves }) => curves);
  const labels = [...new Set(kin.toSorted((a, b) => (a.size ?? 0) - (b.size ?? 0)).map(curveLabel))];
  return set.curves.map((curve) => ({
    label: curveLabel(curve),
    style: labels.indexOf(curveLabel(curve)),
    points: curve.points.map(({ p, shots, errors }) => ({ p, rate: errors / shots, ...wilsonInterval(errors, shots) })),
  }));
}

function fitted({ curves }: CurveSet): Pick<PanelData, "threshold" | "note"> {
  if (curves.length < 2) return {};
  const { threshold: value, low, high, reason, warnings } = fitThreshold(curves);
  if (value === null || low === null || high === null) return { note: reason };
  return { threshold: { value, low, high }, note: warnings.join(" ") };
}

function panelsOf(
  results: readonly TaskResult[],
  { count, threshold = count === undefined }: PlotOptions,
): PanelData[] {
  checkAtMost(results.length, MOST_RESULTS, "results");
  const sets = results.length > 0 ? groupCurves(results, { count }) : [];
  if (sets.length === 0) throw new InputError("There is nothing to plot: no result has any shots.");
  checkAtMost(sets.length, MOST_PANELS, "panels, one for each code, noise model and decoder");
  checkAtMost(Math.max(...sets.map(({ curves }) => curves.length)), MOST_CURVES, "sizes in a panel");
  const counting = results.filter(({ customCounts }) => count === undefined || Object.hasOwn(customCounts, count));
  const decoders = new Set(counting.map(({ decoder }) => decoder));
  // Each code and noise model has its decoders in the order in which the results name them.
  const labels = [...new Set(sets.map(({ label }) => label))];
  const named = [...new Set(results.map(({ decoder }) => decoder))];
  const rank = ({ label, decoder }: CurveSet): number => labels.indexOf(label) * named.length + named.indexOf(decoder);
  sets.sort((a, b) => rank(a) - rank(b));
  return sets.map((set) => {
    const heading = { title: set.decoder, subtitle: set.label };
    // A decoder that does not count an event has not shown that it is rare.
    if (!decoders.has(set.decoder)) return { ...heading, curves: [], note: `This decoder records no ${count}.` };
    return { ...heading, curves: styledCurves(set, sets), ...(threshold ? fitted(set) : {}) };
  });
}

/** A standalone SVG of failure rate against p: a panel for each code, noise model and decoder, a curve for each size. */
export function plotResults(results: readonly TaskResult[], options: PlotOptions = {}): string {
  checkOptions(options);
  const { title = "", xScale = "linear", yScale = "linear", count } = options;
  const panels = panelsOf(results, options);
  const quantity = count === undefined ? "Logical failure rate" : `${count} per shot`;
  const y = rateAxis(panels, yScale);
  const columns = options.columns ?? columnsFor(panels.length);
  const headings = panels.map(drawHeading);
  const blocks = panels.map((panel, at) => {
    const first = at - (at % columns);
    const height = Math.max(...headings.slice(first, first + columns).map((heading) => heading.height));
    return stack([{ ...headings[at], height }, drawPanel(panel, errorRateAxis(panel, panels, xScale), y, quantity)], 6);
  });
  const body = grid(blocks, columns, [16, 16]);
  const hasBounds = panels.some(({ curves }) => curves.some(({ points }) => points.some(({ rate }) => rate === 0)));
  const keys = [intervalKey(), ...(hasBounds ? [boundKey(count === undefined ? "failures" : "events")] : [])];
  const heading = indented(body.width, (width) => paragraph(title, 15, 0.92 * width, { "font-weight": "bold" }));
  const whole = stack([heading, body, indented(body.width, (width) => legend(keys, width))], 6);
  return svgDocument(padded(whole, 12), title || `${quantity} against physical error rate`, PAPER);
}
