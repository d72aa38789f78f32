import { InputError, LimitError } from "@gaugekit/core";
import { groupBy } from "@gaugekit/simulate/internal/curves/dependence";
import { groupStudies, type Study } from "@gaugekit/simulate/internal/curves/group";
import { guessingRate, inUnit } from "@gaugekit/simulate/internal/statistics/per-round";
import {
  type Curve,
  type CurvePoint,
  fitThreshold,
  type TaskResult,
  wilsonInterval,
} from "@gaugekit/simulate/portable";
import { INK } from "../svg/markup.js";
import { tidy } from "./axis.js";
import { colourAt } from "./curve.js";
import type { PlotOptions } from "./options.js";
import type { CurveStyle, PanelData, PlotPoint, PlotThreshold } from "./panel-data.js";

/** A curve of one study, before it has a style. `order` is its size or its p. */
interface Series {
  readonly label: string;
  readonly order: number;
  readonly points: readonly PlotPoint[];
}

/** What one study adds to its panel. */
interface Layer {
  readonly study: Study;
  readonly name: string;
  readonly series: readonly Series[];
  readonly threshold?: PlotThreshold;
  readonly notes: readonly string[];
}

const MOST_PANELS = 48;
const MOST_CURVES = 56;
const MOST_OVERLAID = 6;
const MOST_RESULTS = 100_000;

function checkAtMost(count: number, limit: number, what: string): void {
  if (count > limit)
    throw new LimitError(`A plot holds at most ${limit} ${what}, not ${count}. Choose some with --where.`);
}

function curveLabel({ size, sizeIsIndex, n }: Curve, { sizeName, curves }: Study): string {
  const showsCount = n !== undefined && (curves.length <= 7 || sizeIsIndex);
  const parts = [size !== null && !sizeIsIndex && `${sizeName} = ${size}`, showsCount && `n = ${n}`];
  return parts.filter(Boolean).join(", ") || "measured";
}

/** Undefined for a rate per round whose shots may be no better than guesses: any rate up to a half would give that. */
function toPlotPoint(point: CurvePoint, curve: Curve, { x, per = "shot" }: PlotOptions): PlotPoint | undefined {
  const { errors, shots, rounds } = point;
  const interval = wilsonInterval(errors, shots);
  const [rate, low, high] = [errors / shots, interval.low, interval.high].map((value) =>
    inUnit(value, point, curve, per),
  );
  if (per === "round" && rounds !== 1 && interval.high >= guessingRate(curve)) return undefined;
  return { x: x === "size" ? Number(curve.size) : point.p, rate, low, high };
}

function seriesOf(study: Study, options: PlotOptions): Series[] {
  const all = study.curves.flatMap((curve) =>
    curve.points.flatMap((point) => {
      const plotted = toPlotPoint(point, curve, options);
      const [label, order] =
        options.x === "size" ? [`p = ${tidy(100 * point.p)}%`, point.p] : [curveLabel(curve, study), curve.size ?? 0];
      return plotted ? [{ label, order, plotted }] : [];
    }),
  );
  return groupBy(all, ({ order }) => order).map((same) => ({ ...same[0], points: same.map(({ plotted }) => plotted) }));
}

function fitted({ curves }: Study, { per }: PlotOptions): Pick<Layer, "threshold" | "notes"> {
  if (curves.length < 2) return { notes: [] };
  const { threshold: value, low, high, reason, warnings } = fitThreshold(curves, { per });
  if (value === null || low === null || high === null) return { notes: [String(reason)] };
  return { threshold: { value, low, high }, notes: warnings };
}

function toLayer(study: Study, results: readonly TaskResult[], options: PlotOptions): Layer {
  const { x, count, threshold = count === undefined } = options;
  const name = study.decoderOptions ? `${study.decoder} (${study.decoderOptions})` : study.decoder;
  const records = ({ decoder, customCounts }: TaskResult): boolean =>
    decoder === study.decoder && Object.hasOwn(customCounts, String(count));
  // A decoder that does not count an event has not shown that it is rare.
  if (count !== undefined && !results.some(records)) {
    return { study, name, series: [], notes: [`This decoder records no ${count}.`] };
  }
  if (x === "size" && study.curves[0].size === null) {
    throw new InputError(
      `The results of ${study.label || name} have no size to plot. Name its key with --size-key, or leave them out with --where.`,
    );
  }
  const series = seriesOf(study, options);
  checkAtMost(series.length, MOST_CURVES, `${x === "size" ? "rates" : "sizes"} in a panel`);
  const total = (curves: readonly { points: readonly unknown[] }[]): number =>
    curves.reduce((sum, { points }) => sum + points.length, 0);
  const missing = total(study.curves) - total(series);
  const fit = threshold && x !== "size" ? fitted(study, options) : { notes: [] };
  const saturation =
    missing > 0 ? [`${missing} saturated ${missing > 1 ? "points have" : "point has"} no rate per round.`] : [];
  return { study, name, series, ...fit, notes: [...fit.notes, ...saturation] };
}

/** A size, or a p, keeps its colour from one decoder or noise model of a code to the next, even where one is missing. */
function ordersBeside({ study }: Layer, all: readonly Layer[]): number[] {
  const codeOf = ({ metadata }: Study): string => JSON.stringify([metadata.family, metadata.lattice]);
  const kin = all.filter((other) => codeOf(other.study) === codeOf(study));
  return [...new Set(kin.flatMap(({ series }) => series.map(({ order }) => order)))].sort((a, b) => a - b);
}

/** Colour tells sizes or rates apart, and dashes and markers the decoders. With one curve each, those get the colours. */
function toPanel(layers: readonly Layer[], all: readonly Layer[], overlay: boolean): PanelData {
  const [first] = layers;
  const { subject, sizeName } = first.study;
  const orders = ordersBeside(first, all);
  const names = [...new Set(all.map(({ name }) => name))];
  const isShared = overlay && names.length > 1;
  const lookOf = (layer: Layer): number =>
    names.length <= MOST_OVERLAID ? names.indexOf(layer.name) : layers.indexOf(layer);
  const styleOf = (layer: Layer, order: number): CurveStyle => {
    const [index, look] = [orders.indexOf(order), lookOf(layer)];
    if (!isShared) return { colour: colourAt(index, orders.length), marker: index, dash: 0 };
    return {
      colour: orders.length === 1 ? colourAt(look, MOST_OVERLAID) : colourAt(index, orders.length),
      marker: look,
      dash: look,
    };
  };
  const shown = groupBy(
    layers.flatMap(({ series }) => series),
    ({ order }) => order,
  ).map(([series]) => series);
  const curveKeys = shown
    .sort((a, b) => a.order - b.order)
    .map(({ label, order }) => {
      const style = styleOf(first, order);
      return { label, style: isShared ? { colour: orders.length === 1 ? INK : style.colour, dash: 0 } : style };
    });
  const decoderKeys = layers.map((layer) => {
    const style = styleOf(layer, orders[0]);
    return { label: layer.name, style: orders.length === 1 ? style : { ...style, colour: INK } };
  });
  return {
    title: isShared ? "" : first.name,
    subtitle: subject,
    group: subject,
    sizeName,
    curves: layers.flatMap((layer) =>
      layer.series.map(({ order, points }) => ({ style: styleOf(layer, order), points })),
    ),
    legends: isShared ? [curveKeys, decoderKeys] : [curveKeys],
    thresholds: layers.flatMap((layer) =>
      layer.threshold ? [{ ...layer.threshold, ...(isShared && { name: layer.name, dash: lookOf(layer) }) }] : [],
    ),
    notes: layers
      .filter(({ notes }) => notes.length > 0)
      .map(({ name, notes }) => `${isShared ? `${name}: ` : ""}${notes.join(" ")}`),
  };
}

/** Applies the user's labels. A decoder also answers to the start of its chain. */
function reworded(panels: readonly PanelData[], { labels = {}, subtitle, onWarning }: PlotOptions): PanelData[] {
  const unused = new Set(Object.keys(labels));
  const lookUp = (text: string): string | undefined => {
    const old = Object.keys(labels)
      .filter((key) => text === key || text.startsWith(`${key}:`))
      .sort()
      .at(-1);
    if (old !== undefined) unused.delete(old);
    return old === undefined ? undefined : labels[old];
  };
  const reword = (text: string): string =>
    lookUp(text) ??
    text
      .split(", ")
      .map((part) => lookUp(part) ?? part)
      .filter(Boolean)
      .join(", ");
  const result = panels.map((panel) => ({
    ...panel,
    title: reword(panel.title),
    subtitle: subtitle ?? reword(panel.subtitle),
    legends: panel.legends.map((keys) => keys.map((key) => ({ ...key, label: reword(key.label) }))),
    thresholds: panel.thresholds.map((threshold) => ({ ...threshold, name: threshold.name && reword(threshold.name) })),
  }));
  for (const old of unused) onWarning?.(`No label of the plot reads ${JSON.stringify(old)}.`);
  return result;
}

/** Decides what each panel shows. */
export function arrangePanels(results: readonly TaskResult[], options: PlotOptions): PanelData[] {
  const { overlay = false, notes = true, onWarning } = options;
  checkAtMost(results.length, MOST_RESULTS, "results");
  const studies = groupStudies(results, options);
  if (studies.length === 0) throw new InputError("There is nothing to plot: no result has any shots.");
  // Each code and noise model has its decoders in the order in which the results name them.
  const named = [...new Set(results.map(({ decoder }) => decoder))];
  const bySubject = groupBy(studies, ({ subject }) => subject).map((same) =>
    same.sort((a, b) => named.indexOf(a.decoder) - named.indexOf(b.decoder)),
  );
  const groups = overlay ? bySubject : bySubject.flat().map((study) => [study]);
  checkAtMost(groups.length, MOST_PANELS, `panels, one for each code, noise model${overlay ? "" : " and decoder"}`);
  checkAtMost(Math.max(...groups.map(({ length }) => length)), MOST_OVERLAID, "decoders in a panel");
  for (const warning of new Set(studies.flatMap(({ warnings }) => warnings))) onWarning?.(warning);
  const layers = groups.map((group) => group.map((study) => toLayer(study, results, options)));
  const panels = layers.map((ofPanel) => toPanel(ofPanel, layers.flat(), overlay));
  for (const { title, subtitle, notes: texts } of notes ? [] : panels) {
    for (const text of texts) onWarning?.([subtitle, title, text].filter(Boolean).join(": "));
  }
  return reworded(notes ? panels : panels.map((panel) => ({ ...panel, notes: [] })), options);
}
