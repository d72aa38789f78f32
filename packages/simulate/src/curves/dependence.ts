/**
 * Tells settings from consequences. The metadata of a result mix keys that someone chose, such as a basis or a bias,
 * with keys that follow from the size or p, such as a qubit count, rounds = d + 1 or a file's path. Only the first
 * kind may split a study. A key follows only if one size (or p, or point) has one value of it, and the values look
 * like a consequence. Of the other keys, the one whose values each span the most sizes and rates splits the rows,
 * and each part is judged again: a qubit count that differs between two layouts follows the size within each.
 */
import { canonicalJson } from "../canonical-json.js";
import { isOwnCode, type Metadata, type Row, withoutRounding } from "./rows.js";

/** Rows that differ only in size and p, and in what follows those. */
export interface Series {
  readonly rows: readonly Row[];
  /** The values that the rows share, and the formulas of keys that follow by one. */
  readonly settings: Metadata;
  /** The keys that hold a formula in `settings`. */
  readonly formulaKeys: readonly string[];
  /** The keys that vary with the size or p by no simple formula. */
  readonly dependentKeys: readonly string[];
  /** Keys that split it from other rows, and may yet follow the size or p. */
  readonly doubtfulKeys: readonly string[];
}

interface Part {
  readonly rows: readonly Row[];
  readonly formula?: string;
}

type Axis = "size" | "p";

/** No count of a code's parts grows faster with its size: faults in a memory experiment go as about size⁴ at first. */
const STEEPEST_POWER = 4.4;
const DIGEST = /^(sha256:)?(?=.*[a-f])[0-9a-f]{8,}$/;
const NUMBER_IN_TEXT = /\d+(\.\d+)?(e-?\d+)?/gi;
const CODE_COUNT_KEYS = ["n", "k", "observables", "num_observables"];

export function groupBy<Member>(members: readonly Member[], keyOf: (member: Member) => unknown): Member[][] {
  const groups = new Map<unknown, Member[]>();
  for (const member of members) {
    const key = keyOf(member);
    if (!groups.get(key)?.push(member)) groups.set(key, [member]);
  }
  return [...groups.values()];
}

function distinct(rows: readonly Row[], read: (row: Row) => unknown): number {
  return new Set(rows.map(read)).size;
}

function spans(rows: readonly Row[], axis: Axis): boolean {
  return rows.some((row) => row[axis] !== rows[0][axis]);
}

/** Equal for equal values. */
function settingOf({ settings }: Row, key: string): string | number {
  const value = Object.hasOwn(settings, key) ? settings[key] : null;
  if (typeof value === "number") return withoutRounding(value);
  return typeof value === "string" ? `"${value}` : canonicalJson(value ?? null);
}

function pointOf({ size, p }: Row): string {
  return `${size} ${p}`;
}

/** Whether a key counts parts of the code, and so is never chosen apart from it. */
export function isCodeCount(row: Row, key: string): boolean {
  return CODE_COUNT_KEYS.includes(key) || key === row.qubitsKey;
}

/** A code file's contents, which differ at every size of a series. */
function isCodeFile({ settings }: Row, key: string): boolean {
  return settings.family === "custom" && key.startsWith("code_");
}

function multiple(factor: number, axis: Axis): string {
  return factor === 1 ? axis : `${factor} × ${axis}`;
}

/** The simple formulas that give this row's value, with the variable of each. */
function formulasOf(row: Row, key: string): [formula: string, axis: Axis][] {
  const { size, p } = row;
  const value = row.settings[key];
  if (typeof value === "string") {
    const name = (text: string): string => (Number(text) === size ? "{size}" : Number(text) === p ? "{p}" : text);
    const template = value.replace(NUMBER_IN_TEXT, name);
    return template === value ? [] : [[template, template.includes("{size}") ? "size" : "p"]];
  }
  if (typeof value !== "number" || !(value > 0)) return [];
  if (value < 1) return p > 0 ? [[multiple(Number((value / p).toPrecision(6)), "p"), "p"]] : [];
  if (size === null) return [];
  // Only rounds are commonly a multiple of the size, or near it. For another setting that would be a coincidence.
  if (key !== row.roundsKey || value === size) return value === size ? [["size", "size"]] : [];
  const offset: [string, Axis] = [`size ${value > size ? "+" : "−"} ${Math.abs(value - size)}`, "size"];
  return value % size === 0 ? [[multiple(value / size, "size"), "size"], offset] : [offset];
}

/** At p = 0 every multiple of p holds. */
function isZeroAtZero(row: Row, key: string): boolean {
  return row.p === 0 && row.settings[key] === 0;
}

function sharedFormula(rows: readonly Row[], key: string): string | undefined {
  const [first, ...others] = rows.filter((row) => !isZeroAtZero(row, key));
  const holds = (formula: string): boolean =>
    others.every((row) => formulasOf(row, key).some(([other]) => other === formula));
  return first && formulasOf(first, key).find(([formula]) => holds(formula))?.[0];
}

/** Whether one value for each size, or each p, looks like its consequence and not like a choice that came with it. */
function isConsequence(rows: readonly Row[], key: string, axis: Axis): boolean {
  const steps = groupBy(rows, (row) => row[axis]).map(([row]) => ({ at: Number(row[axis]), value: row.settings[key] }));
  const isOwn = isOwnCode(rows[0].result.metadata);
  if (steps.every(({ value }) => typeof value === "string")) {
    const namesIt = ({ at, value }: (typeof steps)[number]): boolean =>
      DIGEST.test(String(value)) || (String(value).match(NUMBER_IN_TEXT) ?? []).some((text) => Number(text) === at);
    return !isOwn && steps.every(namesIt);
  }
  if (!steps.every(({ value }) => typeof value === "number")) {
    return !isOwn && steps.length > 2 && steps.every(({ value }) => typeof value === "object" && value !== null);
  }
  const sorted = steps.map(({ at, value }) => ({ at, value: Number(value) })).sort((a, b) => a.at - b.at);
  const pairs = sorted.slice(1).map((next, at) => [sorted[at], next]);
  const slopes = pairs.map(([a, b]) => (b.value - a.value) / (b.at - a.at));
  if (!slopes.every((slope) => slope * slopes[0] > 0)) return false;
  if (key === rows[0].roundsKey && axis === "size") return true;
  if (steps.length < 3) return false;
  const isGentle = ([a, b]: (typeof pairs)[number]): boolean =>
    !(a.at > 0 && a.value > 0) || Math.abs(Math.log(b.value / a.value)) <= STEEPEST_POWER * Math.log(b.at / a.at);
  return slopes.every((slope) => Math.abs(slope / slopes[0] - 1) < 1e-6) || (!isOwn && pairs.every(isGentle));
}

function isFunctionOf(rows: readonly Row[], key: string, read: (row: Row) => unknown): boolean {
  return groupBy(rows, read).every((same) => distinct(same, (row) => settingOf(row, key)) === 1);
}

function follows(rows: readonly Row[], key: string): boolean {
  if (!isFunctionOf(rows, key, pointOf)) return false;
  if (sharedFormula(rows, key) !== undefined) return true;
  const values = distinct(rows, (row) => settingOf(row, key));
  const axes = (["size", "p"] as const).filter((axis) => isFunctionOf(rows, key, (row) => row[axis]));
  if (axes.includes("size") && rows.every((row) => row.size !== null)) {
    if (isCodeCount(rows[0], key) || isCodeFile(rows[0], key)) return true;
  }
  if (axes.length > 0) {
    return axes.some((axis) => values === distinct(rows, (row) => row[axis]) && isConsequence(rows, key, axis));
  }
  // What has a value of its own at nearly every point of a grid, as a path or a digest does, is no setting.
  return !isOwnCode(rows[0].result.metadata) && values > 0.8 * distinct(rows, pointOf);
}

/**
 * Splits rows by one key, under the widest constants and formulas that cover them; a constant wins a draw. A row goes
 * with each that fits it: 8 rounds at size 8 belong both to a study of 8 rounds and to one of as many as the size.
 */
function partition(rows: readonly Row[], key: string): Part[] {
  const readings = rows.flatMap((row) => formulasOf(row, key).map(([formula, axis]) => ({ row, formula, axis })));
  const zeros = rows.filter((row) => isZeroAtZero(row, key));
  const candidates: (Part & { readonly axis?: Axis })[] = [
    ...groupBy(rows, (row) => settingOf(row, key)).map((same) => ({ rows: same })),
    ...groupBy(readings, ({ formula }) => formula)
      .map((same) => ({ formula: same[0].formula, axis: same[0].axis, rows: same.map(({ row }) => row) }))
      .filter((part) => spans(part.rows, part.axis))
      .map((part) => (part.axis === "p" ? { ...part, rows: [...zeros, ...part.rows] } : part)),
  ];
  const covered = new Set<Row>();
  return candidates
    .sort((a, b) => b.rows.length - a.rows.length)
    .filter(({ rows: members, formula, axis }) => {
      const fresh = members.filter((row) => !covered.has(row));
      if (fresh.length === 0 || (axis && formula !== axis && !spans(fresh, axis))) return false;
      for (const row of fresh) covered.add(row);
      return true;
    });
}

/** Whether a part still has several sizes, and several rates, where the whole has. */
function wholeness(rows: readonly Row[]): (part: Part) => boolean {
  const axes = (["size", "p"] as const).filter((axis) => spans(rows, axis));
  return (part: Part): boolean => axes.every((axis) => spans(part.rows, axis));
}

/** Whether no row outside the part has any of the part's values of this key. */
function setsApart(key: string, part: readonly Row[], rows: readonly Row[]): boolean {
  const values = new Set(part.map((row) => settingOf(row, key)));
  return rows.filter((row) => values.has(settingOf(row, key))).length === part.length;
}

function toSeries(rows: readonly Row[], keys: readonly string[], found: Metadata, doubts: readonly string[]): Series {
  const varying = keys.filter((key) => distinct(rows, (row) => settingOf(row, key)) > 1);
  const shared = Object.entries(rows[0].settings).filter(([key]) => !varying.includes(key));
  const byFormula = varying.map((key) => [key, sharedFormula(rows, key)]).filter(([, formula]) => formula);
  const formulas = { ...Object.fromEntries(byFormula), ...found };
  // q is p unless it was given, and stays so in a sweep of one rate.
  if (rows.every(({ settings, p }) => settings.q === p)) formulas.q = "p";
  return {
    rows,
    settings: { ...Object.fromEntries(shared), ...formulas },
    formulaKeys: Object.keys(formulas),
    dependentKeys: varying.filter((key) => !Object.hasOwn(formulas, key)),
    doubtfulKeys: doubts,
  };
}

/** Sorts the rows of one decoder into series. */
export function splitIntoSeries(rows: readonly Row[], found: Metadata = {}, doubts: readonly string[] = []): Series[] {
  const keys = [...new Set(rows.flatMap(({ settings }) => Object.keys(settings)))];
  const isWhole = wholeness(rows);
  const splits = keys
    .filter((key) => !Object.hasOwn(found, key) && distinct(rows, (row) => settingOf(row, key)) > 1)
    .filter((key) => !follows(rows, key))
    .map((key) => {
      const parts = partition(rows, key);
      const broken = parts.reduce((sum, part) => sum + (isWhole(part) ? 0 : part.rows.length), 0);
      return { key, parts, broken, isCount: Number(rows.some((row) => isCodeCount(row, key))) };
    })
    .sort((a, b) => a.isCount - b.isCount || a.broken - b.broken || a.parts.length - b.parts.length);
  if (splits.length === 0) return [toSeries(rows, keys, found, doubts)];

  const [{ key, parts }] = splits;
  const mayFollow = isFunctionOf(rows, key, pointOf);
  const isSetting = rows.some((row) => isOwnCode(row.result.metadata) && key !== row.roundsKey);
  const bySize = mayFollow && isFunctionOf(rows, key, ({ size }) => size);
  // Two layouts, told apart by nothing but their counts, leave every size alone in its part.
  const isShattered = spans(rows, "size") && parts.every((part) => !spans(part.rows, "size"));
  const sureKeys = splits
    .slice(1)
    .filter(
      (other) =>
        !other.isCount &&
        !isFunctionOf(rows, other.key, ({ size }) => size) &&
        !isFunctionOf(rows, other.key, ({ p }) => p),
    );
  return parts.flatMap((part) => {
    const isSuspect = !isSetting && (bySize || isShattered || (mayFollow && !isWhole(part)));
    const isDoubtful = isSuspect && !sureKeys.some((other) => setsApart(other.key, part.rows, rows));
    const formulas = part.formula === undefined ? found : { ...found, [key]: part.formula };
    return splitIntoSeries(part.rows, formulas, isDoubtful ? [...doubts, key] : doubts);
  });
}
