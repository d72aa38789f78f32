import { InputError, suggestNames, UnknownNameError } from "@gaugekit/core";
import { canonicalJson } from "../canonical-json.js";
import type { TaskResult } from "../shots/counts.js";

export type Metadata = Readonly<Record<string, unknown>>;

/** Which results to read, and what their metadata call things. */
export interface RowOptions {
  /** A custom count to take in place of the errors. */
  readonly count?: string;
  /** Keeps only results that have, under every key, the value or one of the list. `decoder` is a key too. */
  readonly where?: Metadata;
  /** Keys to leave out of the grouping. */
  readonly ignore?: readonly string[];
  /** The keys of the error rate, the size, the rounds and the qubit count, where they are not the usual ones. */
  readonly pKey?: string;
  readonly sizeKey?: string;
  readonly roundsKey?: string;
  readonly qubitsKey?: string;
}

/** A result, with what its metadata say of its point. */
export interface Row {
  readonly result: TaskResult;
  readonly p: number;
  readonly size: number | null;
  readonly sizeKey?: string;
  readonly shots: number;
  readonly errors: number;
  readonly rounds?: number;
  readonly roundsKey?: string;
  readonly n?: number;
  readonly qubits?: number;
  readonly qubitsKey?: string;
  readonly observables?: number;
  /** The metadata that may tell studies apart. */
  readonly settings: Metadata;
}

/** Ours first, then the names that sinter's users give. */
const SIZE_KEYS = ["size", "d", "distance", "L"];
const ROUNDS_KEYS = ["rounds", "r", "num_rounds"];
const QUBITS_KEYS = ["qubits", "num_qubits", "nq", "q"];
const OBSERVABLES_KEYS = ["observables", "num_observables"];
/** Our own bookkeeping, which older rows of the same study lack. */
const BOOKKEEPING_KEYS = ["fingerprint", "qubits", "observables"];
const MOST_LISTED = 12;

/** Whether gaugekit built the code, so that every key has its documented meaning. */
export function isOwnCode(metadata: Metadata): boolean {
  return "gaugekit" in metadata && "family" in metadata;
}

export function textOf(value: unknown): string {
  return typeof value === "string" ? value : canonicalJson(value ?? null);
}

/** The first few of the distinct values, for a message. */
export function listOf(values: readonly unknown[]): string {
  const texts = [...new Set(values.map((value) => textOf(value).slice(0, 40)))];
  return texts.slice(0, MOST_LISTED).join(", ") + (texts.length > MOST_LISTED ? ", …" : "");
}

/** Drops the noise of binary fractions, so that 5 × 0.011 and 0.055 are one number. */
export function withoutRounding(value: number): number {
  return Number(value.toPrecision(12));
}

/** A number, or one that was stored as text. */
function numberOf(value: unknown): number | undefined {
  const number = typeof value === "string" && /^[\d.][\d.e+-]*$/i.test(value) ? Number(value) : value;
  return typeof number === "number" && Number.isFinite(number) ? withoutRounding(number) : undefined;
}

function keysOf(results: readonly TaskResult[]): string[] {
  return [...new Set(results.flatMap(({ metadata }) => Object.keys(metadata)))];
}

function requireKeys(named: readonly (string | undefined)[], known: readonly string[]): void {
  for (const key of named) {
    if (key !== undefined && !known.includes(key)) throw new UnknownNameError("metadata key", key, known);
  }
}

function select(results: readonly TaskResult[], where: Metadata): readonly TaskResult[] {
  const comparable = (value: unknown): unknown => numberOf(value) ?? textOf(value);
  return Object.entries(where).reduce((kept, [key, wanted]) => {
    const valuesOf = ({ decoder, metadata }: TaskResult): unknown[] => {
      if (key !== "decoder") return [metadata[key]];
      // "correlated" names the chain "correlated:mwpm", as it does in --decoder.
      const chains = decoder.split(":").map((_, at, links) => links.slice(0, links.length - at).join(":"));
      return key in metadata ? [...chains, metadata[key]] : chains;
    };
    const choices = [wanted].flat();
    const fits = (result: TaskResult, choice: unknown): boolean =>
      valuesOf(result).some((value) => comparable(value) === comparable(choice));
    const absent = choices.find((choice) => !kept.some((result) => fits(result, choice)));
    if (absent === undefined) return kept.filter((result) => choices.some((choice) => fits(result, choice)));
    const among = kept.length < results.length ? " among those that the earlier filters keep" : "";
    const present = listOf(kept.map((result) => valuesOf(result)[0]));
    throw new InputError(`No result has ${key} = ${textOf(absent)}${among}. Its values are ${present}.`);
  }, results);
}

function missingRate({ strongId, decoder, metadata }: TaskResult, pKey: string): InputError {
  const isRate = (value: number | undefined): boolean => value !== undefined && value > 0 && value < 1;
  const offers = Object.keys(metadata).filter((key) => isRate(numberOf(metadata[key])));
  const cure =
    offers.length > 0
      ? `Name its key with ${offers.map((key) => `--p-key ${key}`).join(" or ")}.`
      : "Name another key with --p-key, or leave such results out with --where.";
  return new InputError(
    `The json_metadata of the task ${strongId.slice(0, 12)} (${decoder}) has no error rate: no number under the key "${pKey}". ${cure}`,
  );
}

function readRow(result: TaskResult, options: RowOptions): Row {
  const { metadata, customCounts } = result;
  const { count, ignore = [], pKey = "p" } = options;
  const isOwn = isOwnCode(metadata);
  const p = numberOf(metadata[pKey]);
  if (p === undefined || p < 0) throw missingRate(result, pKey);

  const read = (key: string | undefined): number | undefined => {
    const value = key === undefined ? undefined : numberOf(metadata[key]);
    return value !== undefined && value > 0 ? value : undefined;
  };
  const find = (given: string | undefined, usual: readonly string[], isFit = Number.isFinite): string | undefined =>
    (given === undefined ? usual : [given]).find((key) => key !== pKey && isFit(read(key)));
  const sizeKey = find(options.sizeKey, SIZE_KEYS);
  const roundsKey = find(options.roundsKey, isOwn ? ["rounds"] : ROUNDS_KEYS);
  // q is also a common name for the rate of wrong outcomes, which is at most 1.
  const qubitsKey = find(options.qubitsKey, QUBITS_KEYS, (value) => Number.isInteger(value) && Number(value) > 1);
  const [n, k] = [read("n"), read("k")];
  const hasPerfectSyndromes = isOwn && roundsKey === undefined;
  const observables = read(find(undefined, OBSERVABLES_KEYS)) ?? (k && (isOwn ? 2 * k : k));

  const shots = result.shots - result.discards;
  const errors = count === undefined ? result.errors : Object.hasOwn(customCounts, count) ? customCounts[count] : 0;
  if (errors < 0 || errors > shots) {
    const task = `the task ${result.strongId.slice(0, 12)} (${result.decoder})`;
    throw new InputError(`The count ${count} of ${task} is ${errors} in ${shots} shots, so it is no rate.`);
  }
  const leftOut = [pKey, sizeKey, ...ignore, ...("gaugekit" in metadata ? BOOKKEEPING_KEYS : [])];
  const isSetting = ([key, value]: [string, unknown]): boolean =>
    !leftOut.includes(key) && !(key === "size" && value == null);
  return {
    result,
    p,
    size: read(sizeKey) ?? null,
    sizeKey,
    shots,
    errors,
    rounds: hasPerfectSyndromes ? 1 : read(roundsKey),
    roundsKey,
    n,
    qubits: read(qubitsKey) ?? (hasPerfectSyndromes ? n : undefined),
    qubitsKey,
    observables: count === undefined ? observables : undefined,
    settings: Object.fromEntries(Object.entries(metadata).filter(isSetting)),
  };
}

/** The results that the filters keep and that have shots, each with its size, rate, rounds and qubits read. */
export function readRows(results: readonly TaskResult[], options: RowOptions): Row[] {
  if (results.length === 0) return [];
  const { count, where = {}, ignore = [], pKey, sizeKey, roundsKey, qubitsKey } = options;
  const keys = keysOf(results);
  requireKeys([pKey, sizeKey, roundsKey, qubitsKey], keys);
  requireKeys(Object.keys(where), [...keys, "decoder"]);
  requireKeys(ignore, [...keys, "strong_id"]);
  if (sizeKey !== undefined && sizeKey === (pKey ?? "p")) {
    throw new InputError(`The key "${sizeKey}" cannot be both the size and the error rate.`);
  }
  const counts = [...new Set(results.flatMap(({ customCounts }) => Object.keys(customCounts)))];
  if (count !== undefined && !counts.includes(count)) throw new UnknownNameError("custom count", count, counts);
  const rows = select(results, where).map((result) => readRow(result, options));
  for (const role of ["sizeKey", "roundsKey", "qubitsKey"] as const) {
    const key = options[role];
    if (key === undefined || rows.some((row) => row[role] === key)) continue;
    const usable = keys.filter((other) => results.some(({ metadata }) => Number(numberOf(metadata[other])) >= 1));
    throw new InputError(`The key "${key}" holds no ${role.slice(0, -3)}. ${suggestNames("", usable)}`);
  }
  const kept = rows.filter(({ shots }) => shots > 0);
  if (kept.length === 0 && rows.length < results.length)
    throw new InputError("No result that the filters keep has any shots.");
  return kept;
}
