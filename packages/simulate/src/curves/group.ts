import { canonicalJson } from "../canonical-json.js";
import { pointKey } from "../results/versions.js";
import type { TaskResult } from "../shots/counts.js";
import type { Curve, CurvePoint, CurveSet } from "./curve.js";
import { groupBy, isCodeCount, type Series, splitIntoSeries } from "./dependence.js";
import { isDecoderOption, isUnremarkable, labelOf, type Wording } from "./label.js";
import { isOwnCode, listOf, type Metadata, type Row, type RowOptions, readRows, textOf } from "./rows.js";

export interface GroupingOptions extends RowOptions {
  /**
   * The defaults of a result's options, by metadata key, for labels to leave out. Without it they leave out our
   * decoders' options and switches that are off, unless these tell two sets apart.
   */
  readonly defaults?: (result: TaskResult) => Metadata | undefined;
}

/** A set of curves, with what plots and reports need to describe it. */
export interface Study extends CurveSet {
  readonly warnings: readonly string[];
  /** The label without the decoder's options, and those options. */
  readonly subject: string;
  readonly decoderOptions: string;
  readonly sizeName: string;
  /** The keys that were taken to follow the size or p, and that the label does not explain. */
  readonly dependentKeys: readonly string[];
  readonly results: readonly TaskResult[];
}

const MOST_LABELLED = 8;

function hasDependentText({ formulaKeys, settings }: Series, key: string): boolean {
  return formulaKeys.includes(key) && key !== "code_name" && String(settings[key]).includes("{");
}

/** Results that differ in nothing but their id are versions of a point, made by different programs. The last stays. */
function lastVersions(rows: readonly Row[], ignore: readonly string[]): { kept: Row[]; replacing: Set<Row> } {
  const replacing = new Set<Row>();
  const kept = groupBy(rows, ({ result }) => pointKey(result)).flatMap((versions) => {
    const last = versions[versions.length - 1];
    if (ignore.includes("strong_id") && !("gaugekit" in last.result.metadata)) return versions;
    const same = versions.filter(({ result }) => result.strongId === last.result.strongId);
    if (same.length < versions.length) replacing.add(last);
    return same;
  });
  return { kept, replacing };
}

function toCurve(rows: readonly Row[]): Curve {
  const points = groupBy(rows, ({ p }) => p).map((same): CurvePoint => {
    const total = (field: "shots" | "errors"): number => same.reduce((sum, row) => sum + row[field], 0);
    const [{ p, rounds }] = same;
    const hasRounds = rounds !== undefined && same.every((row) => row.rounds === rounds);
    return { p, shots: total("shots"), errors: total("errors"), ...(hasRounds && { rounds }) };
  });
  const [{ size, sizeKey, n, result }] = rows;
  const known = (field: "qubits" | "observables"): number | undefined => rows.findLast((row) => row[field])?.[field];
  const sizeIsIndex = sizeKey === "size" && result.metadata.lattice === "hyperbolic" ? true : undefined;
  points.sort((a, b) => a.p - b.p);
  return { size, sizeIsIndex, n, qubits: known("qubits"), observables: known("observables"), points };
}

function versionWarnings(rows: readonly Row[], replacing: ReadonlySet<Row>): string[] {
  const count = rows.filter((row) => replacing.has(row)).length;
  if (count === 0) return [];
  const several = `${count} of the ${rows.length} points ${count === 1 ? "has" : "have"} results under several ids`;
  const cause =
    "gaugekit" in rows[0].result.metadata
      ? "from different versions of a plugin or decoder. Only the last of each is used."
      : "with the same metadata. Only the last of each is used; --ignore strong_id adds them up.";
  const mixed = count < rows.length ? " The other points may be of an earlier version." : "";
  return [`${several}, ${cause}${mixed}`];
}

function ignoringWarnings(rows: readonly Row[], ignore: readonly string[]): string[] {
  const points = groupBy(rows, ({ size, p }) => `${size} ${p}`);
  const differs = (key: string): boolean =>
    points.some((same) => new Set(same.map(({ result }) => textOf(result.metadata[key]))).size > 1);
  return ignore.filter(differs).map((key) => `Results that differ only in "${key}" are added up.`);
}

function sizeWarnings({ rows: [row] }: Series, all: readonly Row[]): string[] {
  if (row.size !== null) return [];
  if (isOwnCode(row.settings)) {
    const isOneOfSeveral = row.settings.family === "custom" && all.some(({ n }) => n !== row.n);
    return isOneOfSeveral ? ['Code files form a series only if each has a "size".'] : [];
  }
  const offers = Object.keys(row.settings).filter((key) => {
    const value = row.settings[key];
    return Number.isInteger(value) && all.some(({ settings }) => key in settings && settings[key] !== value);
  });
  const flags = offers.length > 0 ? offers.map((key) => `--size-key ${key}`).join(" or ") : "--size-key";
  return [`No key is known to hold the size. Name it with ${flags}.`];
}

function doubtWarnings({ doubtfulKeys }: Series, all: readonly Row[]): string[] {
  return doubtfulKeys.map((key) => {
    const values = listOf(all.slice(0, 2000).map(({ settings }) => settings[key]));
    return `The key "${key}" (${values}) keeps these results apart from others. If it only follows the size or p, add --ignore ${key}.`;
  });
}

/** The settings to put into each label: those that say something, and then whatever still tells two studies apart. */
function labelledKeys(all: readonly Series[], { defaults }: GroupingOptions): string[][] {
  const varies = (key: string, among: readonly Series[]): boolean =>
    among.some(({ settings }) => textOf(settings[key]) !== textOf(among[0].settings[key]));
  const chosen = new Map(
    all.map((series): [Series, string[]] => {
      const { rows, settings } = series;
      const usual = defaults?.(rows[0].result);
      const keys = Object.keys(settings).filter(
        (key) => !isUnremarkable(key, settings, usual) && !isCodeCount(rows[0], key) && !hasDependentText(series, key),
      );
      const telling = keys.length > MOST_LABELLED ? keys.filter((key) => varies(key, all)) : keys;
      return [series, [...new Set([...telling, ...keys.slice(0, Math.max(0, MOST_LABELLED - telling.length))])]];
    }),
  );
  const headingOf = (series: Series): string => {
    const shown = chosen.get(series)?.map((key) => [key, series.settings[key]]);
    return canonicalJson([series.rows[0].result.decoder, Object.fromEntries(shown ?? [])]);
  };
  for (const alike of groupBy(all, headingOf).filter(({ length }) => length > 1)) {
    const keys = [...new Set(alike.flatMap(({ settings }) => Object.keys(settings)))].filter((key) =>
      varies(key, alike),
    );
    const countsSuffice = groupBy(alike, ({ settings }) => settings.n).length === alike.length;
    for (const series of alike) chosen.get(series)?.push(...(countsSuffice ? ["n"] : keys));
  }
  return [...chosen.values()];
}

function describe(series: Series, keys: readonly string[]): Omit<Study, "curves" | "warnings"> {
  const { rows, settings, formulaKeys } = series;
  const [row] = rows;
  const sizeName = { size: "L", distance: "d" }[String(row.sizeKey ?? "size")] ?? String(row.sizeKey);
  const wording: Wording = { sizeName, formulaKeys, roundsKey: row.roundsKey };
  const words = (ofDecoder: boolean): string => {
    const own = keys.filter((key) => isDecoderOption(key) === ofDecoder);
    return labelOf(Object.fromEntries(own.map((key) => [key, settings[key]])), wording);
  };
  const [subject, decoderOptions] = [words(false), words(true)];
  // Without a size, the number of qubits may be all that names a code.
  const isShared = (key: string): boolean =>
    keys.includes(key) || !isCodeCount(row, key) || (key === "n" && row.size === null);
  const unexplained = [...series.dependentKeys, ...formulaKeys.filter((key) => hasDependentText(series, key))];
  return {
    decoder: row.result.decoder,
    label: [subject, decoderOptions].filter(Boolean).join(", "),
    metadata: Object.fromEntries(Object.entries(settings).filter(([key]) => isShared(key))),
    subject,
    decoderOptions,
    sizeName,
    dependentKeys: isOwnCode(row.settings) ? [] : unexplained.filter((key) => !isCodeCount(row, key)),
    results: rows.map(({ result }) => result),
  };
}

/** As {@link groupCurves}, with more to describe each set. */
export function groupStudies(results: readonly TaskResult[], options: GroupingOptions = {}): Study[] {
  const { ignore = [] } = options;
  const { kept, replacing } = lastVersions(readRows(results, options), ignore);
  const all = groupBy(kept, ({ result, size }) => `${size === null} ${result.decoder}`).flatMap((rows) =>
    splitIntoSeries(rows),
  );
  const keys = labelledKeys(all, options);
  const studies = all.map((series, at): Study => {
    const curves = groupBy(series.rows, ({ size }) => size).map(toCurve);
    const warnings = [
      ...sizeWarnings(series, kept),
      ...doubtWarnings(series, kept),
      ...versionWarnings(series.rows, replacing),
      ...ignoringWarnings(series.rows, ignore),
    ];
    return { ...describe(series, keys[at]), curves: curves.sort((a, b) => (a.size ?? 0) - (b.size ?? 0)), warnings };
  });
  const { compare } = new Intl.Collator("en", { numeric: true });
  return studies.sort((a, b) => compare(a.label, b.label) || compare(a.decoder, b.decoder));
}

/**
 * Sorts results into one set of curves for each code, noise model and decoder. A key of the metadata that follows the
 * size or p does not split a set, and a key that varies by itself does. Tasks without shots give no point.
 *
 * @example
 * const sets = groupCurves(readResults(["stats.csv"]).results, { where: { basis: "X" }, pKey: "error_rate" });
 */
export function groupCurves(results: readonly TaskResult[], options: GroupingOptions = {}): CurveSet[] {
  return groupStudies(results, options).map(({ decoder, label, metadata, curves, warnings }) => ({
    decoder,
    label,
    metadata,
    curves,
    warnings,
  }));
}
