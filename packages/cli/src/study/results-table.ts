import { type TaskResult, wilsonInterval } from "@gaugekit/simulate/portable";
import { formatTable } from "../io.js";
import { printable } from "./messages.js";

const LEADING_KEYS = ["family", "lattice", "noise"];
const POINT_KEYS = ["size", "n", "p"];
const HIDDEN_KEYS = ["gaugekit", "k"];

function show(value: unknown): string {
  return value == null ? "-" : printable(typeof value === "string" ? value : JSON.stringify(value));
}

function formatRate(rate: number): string {
  return rate === 0 ? "0" : rate < 1e-4 ? rate.toExponential(2) : rate.toPrecision(3);
}

function rateCells({ errors, shots }: TaskResult): string[] {
  const { low, high } = wilsonInterval(errors, shots);
  return shots === 0 ? ["-", "-"] : [formatRate(errors / shots), `[${formatRate(low)}, ${formatRate(high)}]`];
}

/** One row for each point, by decoder. What all points share stands once, above the table. */
export function formatResults(results: readonly TaskResult[]): string {
  if (results.length === 0) return "";
  const allKeys = new Set([...LEADING_KEYS, ...results.flatMap(({ metadata }) => Object.keys(metadata))]);
  const keys = [...allKeys].filter((key) => !POINT_KEYS.includes(key) && !HIDDEN_KEYS.includes(key));
  const first = results[0].metadata;
  const varying = keys.filter((key) => results.some(({ metadata }) => show(metadata[key]) !== show(first[key])));
  const shared = keys.filter((key) => !varying.includes(key) && first[key] != null);
  const columns = [...varying, ...POINT_KEYS];
  const counters = [...new Set(results.flatMap(({ customCounts }) => Object.keys(customCounts)))].sort();
  const curveOf = ({ decoder, metadata }: TaskResult): string =>
    show([...LEADING_KEYS.map((key) => metadata[key]), decoder]);
  const curves = [...new Set(results.map(curveOf))];
  const rows = results
    .toSorted(
      (a, b) => curves.indexOf(curveOf(a)) - curves.indexOf(curveOf(b)) || Number(a.metadata.n) - Number(b.metadata.n),
    )
    .map((result) => [
      result.decoder,
      ...columns.map((key) => show(result.metadata[key])),
      String(result.shots),
      String(result.errors),
      ...rateCells(result),
      ...counters.map((name) => show(result.customCounts[name])),
    ]);
  const header = ["decoder", ...columns, "shots", "errors", "rate", "95% interval", ...counters].map(printable);
  return `${shared.map((key) => `${key} ${show(first[key])}`).join(", ")}\n${formatTable([header, ...rows])}`;
}

/** For `--json`: the results with their rates and Wilson intervals. */
export function resultsAsJson(results: readonly TaskResult[]): object[] {
  return results.map((result) => ({
    ...result,
    rate: result.shots === 0 ? null : result.errors / result.shots,
    ...wilsonInterval(result.errors, result.shots),
  }));
}
