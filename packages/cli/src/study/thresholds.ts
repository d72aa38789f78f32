import { groupStudies, type Study } from "@gaugekit/simulate/internal/curves/group";
import {
  type Crossing,
  type CurveSet,
  type FitOptions,
  fitThreshold,
  type GroupingOptions,
  type RateUnit,
  type TaskResult,
  type ThresholdFit,
} from "@gaugekit/simulate/portable";
import { formatTable } from "../io.js";
import { printable } from "./messages.js";

/** What an entry of `threshold` or `footprint` says of its study. */
export type StudyHeading = Pick<CurveSet, "decoder" | "label" | "metadata"> & Pick<Study, "dependentKeys">;

export type ThresholdEntry = StudyHeading & ThresholdFit & { readonly per: RateUnit };

/** An entry for a study and its fit. What the grouping left in doubt may be why there is no number, so a reason tells it. */
export function entryOf<Fit extends { readonly reason?: string | null; readonly warnings: readonly string[] }>(
  { decoder, label, metadata, dependentKeys, warnings }: Study,
  fit: Fit,
): StudyHeading & Fit {
  const told = fit.reason ? { reason: [fit.reason, ...warnings].join(" ") } : {};
  return { decoder, label, metadata, dependentKeys, ...fit, ...told, warnings: [...fit.warnings, ...warnings] };
}

/** An entry's name, and under it these lines and its warnings. */
export function formatEntry(
  entry: StudyHeading & { readonly reason?: string | null; readonly warnings: readonly string[] },
  lines: readonly string[],
): string {
  const { label, decoder, dependentKeys, reason, warnings } = entry;
  const following = dependentKeys.length > 0 ? [`Taken to follow the size or p: ${dependentKeys.join(", ")}.`] : [];
  const details = [...(reason ? [reason] : []), ...lines, ...(reason ? [] : warnings), ...following];
  return `${printable([label, decoder].filter(Boolean).join(": "))}\n${details.map((line) => `  ${printable(line)}\n`).join("")}`;
}

export function findThresholds(
  results: readonly TaskResult[],
  options: FitOptions & GroupingOptions = {},
): ThresholdEntry[] {
  const { per = "shot" } = options;
  return groupStudies(results, options).map((study) => entryOf(study, { per, ...fitThreshold(study.curves, options) }));
}

function percent(p: number | null | undefined, digits: number = 3): string {
  return `${(100 * Number(p)).toPrecision(digits)}%`;
}

/** The threshold and the ends of its interval, with enough digits to tell those apart. */
function thresholdTexts({ threshold, low, high }: ThresholdFit): string[] {
  const digits = Math.min(8, Math.max(3, 2 + Math.floor(Math.log10(Number(threshold) / (Number(high) - Number(low))))));
  return [threshold, low, high].map((p) => percent(p, digits));
}

function fitLines(entry: ThresholdEntry): string[] {
  const { window, pValue, per } = entry;
  if (!window) return [];
  const [threshold, low, high] = thresholdTexts(entry);
  const estimate = `threshold ${threshold}, 95% interval ${low} to ${high}${per === "round" ? ", of the rates per round" : ""}`;
  if (entry.exponent === null) return [estimate];
  const [exponent, least, most] = [entry.exponent, entry.exponentLow, entry.exponentHigh].map((nu) => nu?.toFixed(2));
  const chance = pValue === null ? "" : ` (p-value ${pValue.toPrecision(2)})`;
  return [
    estimate,
    `exponent ν ${exponent}, 95% interval ${least} to ${most}`,
    `χ² ${entry.chiSquared?.toFixed(1)} on ${entry.degreesOfFreedom} degrees of freedom${chance}, ` +
      `from sizes ${window.sizes.join(", ")} at p = ${window.from} to ${window.to}`,
  ];
}

function crossingLine({ sizes, p, low, high }: Crossing): string {
  const place = p === null ? "show no clear crossing" : `cross at ${percent(p)} (${percent(low)} to ${percent(high)})`;
  return `sizes ${sizes.join(" and ")} ${place}`;
}

function driftLines({ drift, threshold }: ThresholdFit): string[] {
  if (!drift || threshold === null) return [];
  const [power, least, most] = [drift.power, drift.high, drift.low].map((value) =>
    (-Number(value.toFixed(2)) + 0).toFixed(2),
  );
  return [`drift: the crossing goes as size^${power} (${least} to ${most}) over sizes ${drift.sizes.join(", ")}`];
}

export function formatThresholds(entries: readonly ThresholdEntry[]): string {
  const linesOf = (entry: ThresholdEntry): string[] => {
    const crossings = entry.crossings.some(({ p }) => p !== null) ? entry.crossings.map(crossingLine) : [];
    return [...fitLines(entry), ...crossings, ...driftLines(entry)];
  };
  return entries.map((entry) => formatEntry(entry, linesOf(entry))).join("\n");
}

/** A line for each entry, under the name of its code and noise. */
export function summariseThresholds(entries: readonly ThresholdEntry[]): string {
  const rowOf = (entry: ThresholdEntry): string[] => {
    const name = `  ${printable(entry.decoder)}`;
    if (entry.threshold === null) return [name, "-", "-", printable(String(entry.reason))];
    const [threshold, low, high] = thresholdTexts(entry);
    const crossings = entry.crossings.map(
      ({ sizes, p }) => `${p === null ? "none" : percent(p)} (${sizes.join(", ")})`,
    );
    return [name, threshold, `${low} to ${high}`, crossings.slice(-3).join(", ")];
  };
  const header = ["  decoder", "threshold", "95% interval", "crossings (sizes)"];
  return [...new Set(entries.map(({ label }) => label))]
    .map(
      (label) =>
        `${printable(label)}\n${formatTable([header, ...entries.filter((entry) => entry.label === label).map(rowOf)])}`,
    )
    .join("\n");
}
