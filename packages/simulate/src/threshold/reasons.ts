/** Why curves give no threshold, in words. */
import type { RateUnit } from "../curves/curve.js";
import { type Comparison, compareCurves } from "./crossing.js";
import type { Drift, Verdict } from "./drift.js";
import type { LogOddsCurve } from "./log-odds.js";

const PER_ROUND_FALLS = " Where larger codes run more rounds, crossings per round settle later than those per shot.";

const NO_CROSSING: Record<Exclude<Comparison, "crossing">, string> = {
  "larger-better": "larger codes are never clearly worse. Any threshold lies higher, or needs more shots to show.",
  "larger-worse": "larger codes are never clearly better. Any threshold lies lower, or needs more shots to show.",
  reversed: "larger codes are worse at low p and better at high p, which is no threshold.",
  alike: "the sizes do not differ beyond their statistical error.",
  apart: "the sizes share no p at which failures are seen.",
};

function percent(logRate: number): string {
  return `${(100 * Math.exp(logRate)).toPrecision(3)}%`;
}

export function whyNoCrossing(curves: readonly LogOddsCurve[]): string {
  const largest = curves.findLast(({ samples }) => samples.length > 1) ?? curves[curves.length - 1];
  const kinds = curves.filter(({ size }) => size < largest.size).map((curve) => compareCurves(curve, largest));
  const kind = kinds.find((found) => found !== "apart" && found !== "crossing") ?? "apart";
  const { saturatedAt, samples } = largest;
  if (kinds.includes("crossing"))
    return "No crossing: smaller codes cross, but the largest is clearly worse below that.";
  if (kinds.includes("larger-better") && kinds.includes("larger-worse")) {
    return "No crossing: the largest code is clearly better than some smaller ones, and clearly worse than others.";
  }
  if (saturatedAt !== undefined && (kind === "larger-better" || samples.length === 0)) {
    const cure = samples.length > 0 ? `between ${samples[samples.length - 1].p} and` : "below";
    return `No crossing: larger codes are never clearly worse before they saturate. Add rates ${cure} ${saturatedAt}.`;
  }
  const hasFailures = curves.some((curve) => curve.samples.some(({ errors }) => errors > 0));
  return `No crossing: ${NO_CROSSING[hasFailures ? kind : "alike"]}`;
}

function driftInWords({ curves: [a, b, c], from, to }: Drift): string {
  return `from ${percent(from.value)} (sizes ${a.size} and ${b.size}) to ${percent(to.value)} (${b.size} and ${c.size})`;
}

export function whyUnsettled({ kind, drift }: Verdict, per: RateUnit): string {
  if (drift && kind === "falls") {
    const law = `size^−${drift.power.toFixed(2)}`;
    return `No threshold: the crossings keep falling as the codes grow, ${driftInWords(drift)}, about as ${law}.${per === "round" ? PER_ROUND_FALLS : ""}`;
  }
  const seen = drift ? `They go ${driftInWords(drift)}. ` : "";
  return `No threshold: the curves cross, but the data cannot show whether the crossings settle or keep falling. ${seen}Take more shots at and below there, or sizes further apart.`;
}
