import { createHash } from "node:crypto";
import { basename } from "node:path";
import {
  type CodeSpec,
  InputError,
  type ModelDecoder,
  type NoiseSpec,
  type NoisyCode,
  type Options,
} from "@gaugekit/core";
import { observableCountOf } from "@gaugekit/core/internal/faults/decoding-model";
import { canonicalJson } from "../canonical-json.js";

export type Metadata = Readonly<Record<string, unknown>>;

/** What a task's code and noise, or its error model, put into its id and its metadata. */
export interface SourceIdentity {
  readonly names: Metadata;
  readonly metadata: Metadata;
}

/** Raise it with any change to the random streams or to what a stored row means. */
const FORMAT = 1;
/** A longer value is stood for by its digest. */
const LONGEST_VALUE = 80;
/** The keys that {@link identify} and {@link withFingerprint} add. */
const RESERVED_KEY = /^(gaugekit|fingerprint|min_gap|decoder_.+_.+)$/;
/** Other tools' names for the size. */
const SIZE_ALIASES = ["d", "distance", "L"];

export function sha256(value: unknown): string {
  return createHash("sha256").update(canonicalJson(value)).digest("hex");
}

function shorten(value: unknown): unknown {
  return canonicalJson(value).length > LONGEST_VALUE ? `sha256:${sha256(value).slice(0, 16)}` : value;
}

/** Keys are flat, so that sinter's `m.rounds` finds them. */
function flatten(options: Options | undefined, keyOf: (name: string) => string): Metadata {
  const given = Object.entries(options ?? {}).filter(([, value]) => value !== undefined);
  return Object.fromEntries(given.map(([name, value]) => [keyOf(name), shorten(value)]));
}

export function codeMetadata(spec: CodeSpec): Metadata {
  return {
    ...flatten(spec.latticeOptions, (name) => `lattice_${name}`),
    ...flatten(spec.options, (name) => `code_${name}`),
    ...(spec.transforms && { transforms: spec.transforms.join() }),
    family: spec.family,
    lattice: spec.lattice ?? null,
    size: spec.size ?? null,
  };
}

export function identifyCode(noisyCode: NoisyCode, noise: NoiseSpec): SourceIdentity {
  const { spec, n, k } = noisyCode.code;
  const counts = { n, k, qubits: noisyCode.qubitCount ?? n, observables: observableCountOf(noisyCode) };
  const fixed = { ...codeMetadata(spec), ...counts, noise: noise.name, p: noise.p };
  const isTaken = (name: string): boolean =>
    Object.hasOwn(fixed, name) || RESERVED_KEY.test(name) || SIZE_ALIASES.includes(name);
  return {
    names: { code: spec, n, k, noise },
    metadata: { ...fixed, ...flatten(noise.options, (name) => (isTaken(name) ? `noise_${name}` : name)) },
  };
}

function readValue(text: string): number | string {
  const value = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : Number.NaN;
  return Math.abs(value) <= Number.MAX_SAFE_INTEGER ? value : text;
}

/** The terms `KEY=VALUE` between the commas of a file's name, as sinter reads them. The rest is kept as `model`. */
export function nameMetadata(path: string): Metadata {
  const terms = basename(path)
    .replace(/\.[a-z]\w*$/i, "")
    .split(",");
  const pairs = terms.map((term) => /^([^=]+)=([^=]*)$/.exec(term.trim()));
  const rest = terms.filter((_, at) => !pairs[at]).join();
  const entries = pairs.flatMap((pair): [string, unknown][] =>
    pair ? [[pair[1].trim(), readValue(pair[2].trim())]] : [],
  );
  if (rest !== "") entries.push(["model", rest]);
  for (const [at, [key]] of entries.entries()) {
    const isRepeated = entries.findIndex(([other]) => other === key) < at;
    if (!isRepeated && !RESERVED_KEY.test(key)) continue;
    const fault = isRepeated ? " twice" : ", which gaugekit sets itself";
    throw new InputError(`The name of ${path} gives the metadata key ${key}${fault}. Rename the file.`);
  }
  return Object.fromEntries(entries);
}

export function identifyModel(name: string, observables: number): SourceIdentity {
  const model = nameMetadata(name);
  return { names: { model }, metadata: { observables, ...model } };
}

/** A point, by its names and options. */
export function identify(
  source: SourceIdentity,
  { chain, options }: ModelDecoder,
  minGap: number | undefined,
): { pointId: string; metadata: Metadata } {
  const links = Object.entries(options).map(([link, given]) => flatten(given, (name) => `decoder_${link}_${name}`));
  return {
    pointId: sha256({ format: FORMAT, ...source.names, decoder: chain, options, minGap }),
    metadata: {
      ...Object.assign({}, ...links),
      gaugekit: FORMAT,
      ...source.metadata,
      ...(minGap !== undefined && { min_gap: minGap }),
    },
  };
}

/** One version of a point. The id covers all the metadata, as sinter refuses rows that share only the id. */
export function withFingerprint(
  point: { readonly pointId: string; readonly metadata: Metadata },
  fingerprint: string,
): { strongId: string; metadata: Metadata } {
  const metadata = { ...point.metadata, fingerprint };
  return { strongId: sha256([point.pointId, metadata]), metadata };
}
