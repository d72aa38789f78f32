import { InputError } from "@gaugekit/core";
import { checkUnit } from "@gaugekit/simulate/internal/statistics/per-round";
import type { GroupingOptions, RateUnit } from "@gaugekit/simulate/portable";
import type { ScaleKind } from "./axis.js";

/** The options of `groupCurves` choose the results. A `count` must count each shot at most once. */
export interface PlotOptions extends GroupingOptions {
  /** The horizontal axis. By default it is p, with a curve for each size; with `"size"` there is a curve for each p. */
  readonly x?: "p" | "size";
  /** The unit of the rates. The default is `"shot"`. */
  readonly per?: RateUnit;
  /** Draws all decoders of a code and noise model in one panel. */
  readonly overlay?: boolean;
  /** Both axes are linear by default, but rates against size and rates per round are on a log scale. */
  readonly xScale?: ScaleKind;
  readonly yScale?: ScaleKind;
  /** Whether to fit and mark each threshold on an axis of p. By default that is done for failures, and not for a `count`. */
  readonly threshold?: boolean;
  /** Whether notes stand under their panel, as they do by default. Otherwise they go to `onWarning`. */
  readonly notes?: boolean;
  /** Panels to a row. By default at most three. */
  readonly columns?: number;
  readonly title?: string;
  /** In place of each panel's code and noise. */
  readonly subtitle?: string;
  readonly xLabel?: string;
  readonly yLabel?: string;
  /** New texts for decoders, curves, subtitles and a subtitle's parts between commas, by their old ones. */
  readonly labels?: Readonly<Record<string, string>>;
  /** Told what is no part of the figure: doubts about the grouping, and labels that match nothing. */
  readonly onWarning?: (message: string) => void;
}

export function checkOptions({
  x = "p",
  per = "shot",
  xScale = "linear",
  yScale = "linear",
  columns = 1,
}: PlotOptions): void {
  for (const scale of [xScale, yScale]) {
    if (scale !== "linear" && scale !== "log") throw new InputError(`A scale is linear or log, not ${scale}.`);
  }
  if (x !== "p" && x !== "size") throw new InputError(`The horizontal axis is p or size, not ${x}.`);
  checkUnit(per);
  if (!Number.isInteger(columns) || columns < 1) {
    throw new InputError(`The number of columns must be a whole number above 0, not ${columns}.`);
  }
}
