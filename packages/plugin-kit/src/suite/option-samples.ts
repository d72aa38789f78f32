import type { JsonSchema, Options, OptionsSchema } from "@gaugekit/core";
import type { Subject } from "./subject.js";

const LONGEST_LABEL = 80;

function listed(schema: JsonSchema, keyword: string): unknown[] {
  const values = schema[keyword];
  return Array.isArray(values) ? values : [];
}

function candidates(property: JsonSchema): unknown[] {
  const flags = property.type === "boolean" ? [false, true] : [];
  return [...listed(property, "examples"), ...listed(property, "enum"), ...flags];
}

/**
 * Sets of options to try, with defaults filled in: the least that is required, then one change at a time,
 * then the schema's own whole examples. What they leave unexercised is reported to `subject`.
 */
export function sampleOptions(schema: OptionsSchema | undefined, subject?: Subject): Options[] {
  if (!schema) return [{}];
  const properties = Object.entries(schema.properties);
  const defaults = Object.fromEntries(properties.map(([name, property]) => [name, property.default]));
  const required = schema.required ?? [];
  const least = { ...defaults };
  for (const name of required) least[name] ??= candidates(schema.properties[name] ?? {})[0];
  const changed = properties.flatMap(([name, property]) =>
    candidates(property).map((value) => ({ ...least, [name]: value })),
  );
  const whole = (listed(schema, "examples") as Options[]).map((example) => ({ ...defaults, ...example }));
  const complete = [least, ...changed, ...whole].filter((options) =>
    required.every((name) => options[name] !== undefined),
  );
  const samples: Options[] = [...new Set(complete.map((options) => JSON.stringify(options)))].map((text) =>
    JSON.parse(text),
  );

  const unset = properties.map(([name]) => name).filter((name) => samples.every((options) => !(name in options)));
  if (unset.length > 0) {
    const effect = samples.length === 0 ? "Nothing could be tried without" : "No case sets";
    subject?.skip("options", `${effect} ${unset.join(", ")}. Add "examples" to the options schema.`);
  }
  return samples;
}

/** Options as the end of a case's label. */
export function describeOptions(options: Options | undefined): string {
  const text = JSON.stringify(options ?? {});
  if (text === "{}") return "";
  return ` with ${text.length > LONGEST_LABEL ? `${text.slice(0, LONGEST_LABEL)}…` : text}`;
}
