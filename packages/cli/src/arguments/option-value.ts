import { InputError, type JsonSchema, parseJson } from "@gaugekit/core";
import { readJsonFile } from "@gaugekit/core/node";
import { toNumber } from "./values.js";

/** The JSON types that a schema allows, or none where it does not say. */
export function typesOf(schema: JsonSchema | undefined): string[] {
  if (schema?.type !== undefined) return [schema.type].flat() as string[];
  if (Array.isArray(schema?.enum)) return schema.enum.map((choice) => typeof choice);
  const alternatives = (schema?.anyOf ?? schema?.oneOf ?? []) as JsonSchema[];
  return alternatives.flatMap(typesOf);
}

/** Text that fits no allowed type stays text, for the schema to refuse in its own words. */
function parseScalar(text: string, types: readonly string[]): unknown {
  const allows = (...wanted: string[]): boolean => types.length === 0 || wanted.some((type) => types.includes(type));
  if (allows("number", "integer") && !Number.isNaN(toNumber(text))) return toNumber(text);
  if (allows("boolean") && (text === "true" || text === "false")) return text === "true";
  return text;
}

/** Reads a flag's text as the option's type: a scalar, a comma list, JSON, or `@FILE` for JSON in a file. */
export function parseOptionValue(text: string, schema: JsonSchema, flag: string): unknown {
  const types = typesOf(schema);
  const isText = types.length > 0 && types.every((type) => type === "string");
  if (isText) return text;
  if (text.startsWith("@") || /^\s*[[{]/.test(text)) {
    const value = text.startsWith("@") ? readJsonFile(text.slice(1)) : parseJson(text, `The value of ${flag}`);
    if (value === null) throw new InputError(`${flag}: ${text.slice(1)} holds null, not a value.`);
    return value;
  }
  if (types.includes("array") && (types.length === 1 || text.includes(","))) {
    const itemTypes = typesOf(schema.items as JsonSchema | undefined);
    return text.split(",").map((item) => parseScalar(item.trim(), itemTypes));
  }
  return parseScalar(text, types);
}
