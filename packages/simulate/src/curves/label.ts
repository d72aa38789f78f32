import { canonicalJson } from "../canonical-json.js";

function show(value: unknown): string {
  return typeof value === "string" ? value : canonicalJson(value);
}

/** Metadata in words, such as `tscc on square-octagon, biased noise, axis Z, bias 10`. */
export function labelOf(metadata: Readonly<Record<string, unknown>>): string {
  const { family, lattice, noise, gaugekit: _version, ...settings } = metadata;
  const code = [family, lattice].filter((name) => name != null).map(show);
  const rest = Object.keys(settings)
    .filter((key) => settings[key] != null)
    .sort()
    .map((key) => `${key} ${show(settings[key])}`);
  return [code.join(" on "), noise == null ? "" : `${show(noise)} noise`, ...rest].filter(Boolean).join(", ");
}
