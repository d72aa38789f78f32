import { isUnremarkable, keyInWords, labelOf, shortText } from "@gaugekit/simulate/internal/curves/label";
import { textOf } from "@gaugekit/simulate/internal/curves/rows";
import { type TaskResult, wilsonInterval } from "@gaugekit/simulate/portable";
import { formatTable } from "../io.js";
import type { OptionDefaults } from "./defaults.js";
import { printable } from "./messages.js";

const LEADING_KEYS = ["family", "lattice", "noise"];
const POINT_KEYS = ["size", "n", "p"];
const HIDDEN_KEYS = ["gaugekit", "fingerprint", "k", "qubits", "observables"];
const LOGICAL_COUNT = /^logical_(\d+)$/;
/** More logicals than this get only the least and the most of their failures. */
const MOST_LOGICALS = 8;

type Column = readonly [heading: string, cell: (result: TaskResult) => string];

function show(value: unknown): string {
  return value == null ? "-" : shortText(value);
}

function formatRate(rate: number): string {
  return rate === 0 ? "0" : rate < 1e-4 ? rate.toExponential(2) : rate.toPrecision(3);
}

function rateOf({ errors, shots, discards }: TaskResult): { rate: number | null; low: number; high: number } {
  const kept = shots - discards;
  return { rate: kept === 0 ? null : errors / kept, ...wilsonInterval(errors, kept) };
}

function countColumns(results: readonly TaskResult[]): Column[] {
  const rateCell =
    (format: (rate: number, low: number, high: number) => string) =>
    (result: TaskResult): string => {
      const { rate, low, high } = rateOf(result);
      return rate === null ? "-" : format(rate, low, high);
    };
  const fields = (["shots", "discards", "errors"] as const).filter(
    (field) => field !== "discards" || results.some(({ discards }) => discards > 0),
  );
  return [
    ...fields.map((field): Column => [field, (result: TaskResult): string => String(result[field])]),
    ["rate", rateCell(formatRate)],
    ["95% interval", rateCell((_, low, high) => `[${formatRate(low)}, ${formatRate(high)}]`)],
  ];
}

function logicalFailures({ customCounts, metadata }: TaskResult): string {
  const numbers = Object.keys(customCounts)
    .flatMap((name) => LOGICAL_COUNT.exec(name)?.[1] ?? [])
    .map(Number);
  if (numbers.length === 0) return "-";
  const length = Math.max(Number(metadata.observables ?? 0), ...numbers.map((number) => number + 1));
  const counts = Array.from({ length }, (_, number) => customCounts[`logical_${number}`] ?? 0);
  return length > MOST_LOGICALS ? `${Math.min(...counts)} to ${Math.max(...counts)}` : counts.join(" ");
}

function counterColumns(results: readonly TaskResult[]): Column[] {
  const names = [...new Set(results.flatMap(({ customCounts }) => Object.keys(customCounts)))].sort();
  const columns = names
    .filter((name) => !LOGICAL_COUNT.test(name))
    .map((name): Column => [name, ({ customCounts }: TaskResult): string => show(customCounts[name])]);
  // The failures of a single logical are the errors again.
  const hasSeveral =
    names.some((name) => LOGICAL_COUNT.test(name)) && results.some(({ metadata }) => metadata.observables !== 1);
  return hasSeveral ? [...columns, ["errors by logical", logicalFailures]] : columns;
}

/** One row for each point, by decoder. What all points share stands once, above the table. */
export function formatResults(results: readonly TaskResult[], defaults?: OptionDefaults): string {
  if (results.length === 0) return "";
  const valuesOf = (key: string): unknown[] =>
    results.map(({ metadata }) => metadata[key]).filter((value) => value != null);
  const isRemarkable = (key: string): boolean =>
    results.some((result) => {
      const { metadata } = result;
      return !(key === "q" && metadata.q === metadata.p) && !isUnremarkable(key, metadata, defaults?.(result));
    }) ||
    (key.startsWith("decoder_") && new Set(valuesOf(key).map(textOf)).size > 1);
  const allKeys = new Set([...LEADING_KEYS, ...results.flatMap(({ metadata }) => Object.keys(metadata))]);
  const keys = [...allKeys].filter(
    (key) => !POINT_KEYS.includes(key) && !HIDDEN_KEYS.includes(key) && isRemarkable(key),
  );
  const first = results[0].metadata;
  const varying = keys.filter((key) => results.some(({ metadata }) => textOf(metadata[key]) !== textOf(first[key])));
  const shared = Object.fromEntries(keys.filter((key) => !varying.includes(key)).map((key) => [key, first[key]]));
  const columns: Column[] = [
    ["decoder", ({ decoder }: TaskResult): string => decoder],
    ...[...varying, ...POINT_KEYS.filter((key) => valuesOf(key).length > 0)].map(
      (key): Column => [keyInWords(key), ({ metadata }: TaskResult): string => show(metadata[key])],
    ),
    ...countColumns(results),
    ...counterColumns(results),
  ];
  const curveOf = ({ decoder, metadata }: TaskResult): string =>
    textOf([...LEADING_KEYS.map((key) => metadata[key]), decoder]);
  const curves = [...new Set(results.map(curveOf))];
  const rows = results
    .toSorted(
      (a, b) => curves.indexOf(curveOf(a)) - curves.indexOf(curveOf(b)) || Number(a.metadata.n) - Number(b.metadata.n),
    )
    .map((result) => columns.map(([, cell]) => printable(cell(result))));
  const heading = printable(labelOf(shared, { sizeName: "L", roundsKey: "rounds" }));
  return `${heading && `${heading}\n`}${formatTable([columns.map(([name]) => printable(name)), ...rows])}`;
}

/** For `--json`: the results with their rates and Wilson intervals, among the shots that were kept. */
export function resultsAsJson(results: readonly TaskResult[]): object[] {
  return results.map((result) => ({ ...result, ...rateOf(result) }));
}
