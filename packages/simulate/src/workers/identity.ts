import { createHash } from "node:crypto";
import type { Decoder, NoiseSpec, Options } from "@gaugekit/core";
import { canonicalJson } from "../canonical-json.js";

/** Raise it with any change to the random streams or to what a stored row means. */
const FORMAT = 1;
/** A longer value is stood for by its digest. */
const LONGEST_VALUE = 80;

function sha256(value: unknown): string {
  return createHash("sha256").update(canonicalJson(value)).digest("hex");
}

function shorten(value: unknown): unknown {
  return canonicalJson(value).length > LONGEST_VALUE ? `sha256:${sha256(value).slice(0, 16)}` : value;
}

/** Keys are flat, so that sinter's `m.rounds` finds them. */
function flatten(options: Options | undefined, keyOf: (name: string) => string): Record<string, unknown> {
  const given = Object.entries(options ?? {}).filter(([, value]) => value !== undefined);
  return Object.fromEntries(given.map(([name, value]) => [keyOf(name), shorten(value)]));
}

/** The metadata depend on nothing that the id leaves out, as sinter refuses rows that share only the id. */
export function identify(decoder: Decoder, noise: NoiseSpec): { strongId: string; metadata: Record<string, unknown> } {
  const { spec, n, k } = decoder.noisyCode.code;
  const links = Object.entries(decoder.options).map(([link, options]) =>
    flatten(options, (name) => `decoder_${link}_${name}`),
  );
  const fixed: Record<string, unknown> = {
    ...Object.assign({}, ...links),
    ...flatten(spec.latticeOptions, (name) => `lattice_${name}`),
    ...flatten(spec.options, (name) => `code_${name}`),
    ...(spec.transforms && { transforms: spec.transforms.join() }),
    gaugekit: FORMAT,
    family: spec.family,
    lattice: spec.lattice ?? null,
    size: spec.size ?? null,
    n,
    k,
    noise: noise.name,
    p: noise.p,
  };
  const isTaken = (name: string): boolean => Object.hasOwn(fixed, name) || ["d", "distance", "L"].includes(name);
  return {
    strongId: sha256({ format: FORMAT, code: spec, n, k, noise, decoder: decoder.chain, options: decoder.options }),
    metadata: { ...fixed, ...flatten(noise.options, (name) => (isTaken(name) ? `noise_${name}` : name)) },
  };
}
