import {
  type CurveSet,
  type FitOptions,
  fitThreshold,
  groupCurves,
  type TaskResult,
  type ThresholdFit,
} from "@gaugekit/simulate/portable";
import { printable } from "./messages.js";

export type ThresholdEntry = Omit<CurveSet, "curves"> & ThresholdFit;

export function findThresholds(results: readonly TaskResult[], options?: FitOptions): ThresholdEntry[] {
  return groupCurves(results).map(({ curves, ...set }) => ({ ...set, ...fitThreshold(curves, options) }));
}

function percent(p: number | null, digits: number = 3): string {
  return `${(100 * Number(p)).toPrecision(digits)}%`;
}

function fitLines(fit: ThresholdFit): string[] {
  const { threshold, low, high, window, pValue } = fit;
  if (threshold === null || !window) return [`${fit.reason}`];
  // Enough digits to tell the ends of the interval apart.
  const digits = Math.min(8, Math.max(3, 2 + Math.floor(Math.log10(threshold / (Number(high) - Number(low))))));
  const [exponent, least, most] = [fit.exponent, fit.exponentLow, fit.exponentHigh].map((value) => value?.toFixed(2));
  const chance = pValue === null ? "" : ` (p-value ${pValue < 0.001 ? "below 0.001" : pValue.toPrecision(2)})`;
  return [
    `threshold ${percent(threshold, digits)}, 95% interval ${percent(low, digits)} to ${percent(high, digits)}`,
    `exponent ν ${exponent}, 95% interval ${least} to ${most}`,
    `χ² ${fit.chiSquared?.toFixed(1)} on ${fit.degreesOfFreedom} degrees of freedom${chance}, ` +
      `from sizes ${window.sizes.join(", ")} at p = ${window.from} to ${window.to}`,
  ];
}

function formatEntry(entry: ThresholdEntry): string {
  const crossings = entry.crossings.map(
    ({ sizes, p }) =>
      `sizes ${sizes.join(" and ")} ${p === null ? "show no clear crossing" : `cross at ${percent(p)}`}`,
  );
  const details = [...fitLines(entry), ...crossings, ...entry.warnings].map((line) => `  ${line}\n`);
  return `${printable([entry.label, entry.decoder].filter(Boolean).join(": "))}\n${details.join("")}`;
}

export function formatThresholds(entries: readonly ThresholdEntry[]): string {
  return entries.map(formatEntry).join("\n");
}
