import { type Metadata, textOf } from "./rows.js";

/** How to put the settings of one study into words. */
export interface Wording {
  /** What the size is called, such as L or d. */
  readonly sizeName: string;
  readonly formulaKeys?: readonly string[];
  readonly roundsKey?: string;
}

const LONGEST_VALUE = 40;
const DIGEST_DIGITS = 6;

/** A value as it is shown: a digest by its first digits, and long text by its two ends. */
export function shortText(value: unknown): string {
  if (value === "inf") return "∞";
  const text = (typeof value === "number" ? String(Number(value.toPrecision(10))) : textOf(value)).replace(/\s+/g, " ");
  const digest = /^(?:sha256:([0-9a-f]+)|([0-9a-f]{32,}))$/.exec(text);
  if (digest) return `#${(digest[1] ?? digest[2]).slice(0, DIGEST_DIGITS)}`;
  const characters = [...text.slice(0, 2 * LONGEST_VALUE + 2)];
  if (characters.length <= LONGEST_VALUE) return text;
  return `${characters.slice(0, 26).join("")}…${[...text.slice(-26)].slice(-13).join("")}`;
}

export function isDecoderOption(key: string): boolean {
  return /^decoder_[^_]+_./.test(key);
}

/** A key in words, without the prefix that says whose option it is: `code_badVariant` is "bad variant". */
export function keyInWords(key: string): string {
  const name = key.replace(/^(decoder_[^_]+|code|lattice|noise)_(?=.)/, "");
  const words = name.replace(/([a-z0-9])([A-Z])(?=[a-z])/g, (_, last, first) => `${last} ${first.toLowerCase()}`);
  return shortText(words.replaceAll("_", " "));
}

function formulaInWords(formula: string, sizeName: string): string {
  if (formula.includes("{")) return shortText(formula.replaceAll("{size}", `⟨${sizeName}⟩`).replaceAll("{p}", "⟨p⟩"));
  return formula.replace(" × ", "").replace("size", sizeName);
}

/** One setting in words, such as `bias 10`, `3d rounds` or `q = 2p`. */
export function settingInWords(key: string, value: unknown, { sizeName, formulaKeys, roundsKey }: Wording): string {
  const isFormula = formulaKeys?.includes(key) ?? false;
  const text = isFormula ? formulaInWords(String(value), sizeName) : shortText(value);
  const name = keyInWords(key);
  if (key === roundsKey) return `${text} ${value === 1 ? "round" : "rounds"}`;
  if (key === "noise") return typeof value === "string" ? `${text} noise` : `noise ${text}`;
  if (key === "transforms") return text;
  if ((key === "b" || key === "basis") && /^[XYZ]$/i.test(text)) return `${text.toUpperCase()} basis`;
  if (typeof value === "boolean") return value ? name : `no ${name}`;
  return isFormula || name.length <= 2 ? `${name} = ${text}` : `${name} ${text}`;
}

/** Settings in words, such as `tscc on square-octagon, biased noise, bias 10`. */
export function labelOf(settings: Metadata, wording: Wording): string {
  const { family, lattice, code_name: name, noise, ...others } = settings;
  const named = name != null && wording.formulaKeys?.includes("code_name");
  const codeName = named ? formulaInWords(String(name), wording.sizeName) : name;
  const code = [codeName ?? (family === "custom" ? "custom code" : family), lattice].filter((part) => part != null);
  const ofCode = (key: string): number => Number(/^(code_|lattice_|transforms$)/.test(key));
  const keys = Object.keys(others).filter((key) => others[key] != null);
  const inWords = (key: string): string => settingInWords(key, settings[key], wording);
  keys.sort();
  return [
    code.map(shortText).join(" on "),
    ...keys.filter(ofCode).map(inWords),
    noise == null ? "" : inWords("noise"),
    ...keys.filter((key) => !ofCode(key)).map(inWords),
  ]
    .filter(Boolean)
    .join(", ");
}

/** Whether a setting says nothing to a reader: it is at its default, or it is a code file's contents. */
export function isUnremarkable(key: string, settings: Metadata, defaults: Metadata | undefined): boolean {
  const value = settings[key];
  if (value == null || key === "gaugekit" || (key === "q" && value === "p")) return true;
  if (settings.family === "custom" && key.startsWith("code_")) return key !== "code_name";
  if (settings.lattice === "faces" && key.startsWith("lattice_")) return true;
  if (defaults) return Object.hasOwn(defaults, key) && textOf(defaults[key]) === textOf(value);
  return "gaugekit" in settings && (value === false || isDecoderOption(key));
}
