import type { JsonSchema, Options } from "@gaugekit/core";
import type { JSX } from "preact";
import { entryNamed } from "../engine/choices.js";
import type { Entry } from "../engine/messages.js";
import type { Changes, OptionKey, OptionOwner } from "../state/settings.js";
import { type FormProps, Select, Text } from "./fields.js";

function asText(value: unknown): string {
  return typeof value === "string" ? value : (JSON.stringify(value) ?? "");
}

function exampleOf({ examples }: JsonSchema): string {
  return asText(Array.isArray(examples) ? examples[0] : undefined);
}

/** Chooses an entry, and fills the options that it cannot do without from its schema's examples. */
export function choosing(owner: OptionOwner, entries: readonly Entry[], name: string): Changes {
  const entry = entryNamed(entries, name);
  const { required = [], properties = {} } = entry?.options ?? {};
  const examples = entry?.options?.examples;
  const whole: Options = (Array.isArray(examples) && examples[0]) || {};
  const texts = required.map((option) => [
    `${owner}.${option}`,
    asText(whole[option]) || exampleOf(properties[option] ?? {}),
  ]);
  const left = owner === "family" && !entry?.paperDecoder ? { left: "default" } : {};
  return { [owner]: name, ...left, ...Object.fromEntries(texts) };
}

/** Leaves out what only a file needs, such as `$schema` and the version of its format. */
function isChoice([name, schema]: [string, JsonSchema]): boolean {
  return !name.startsWith("$") && !("const" in schema);
}

/** A field for each option in an entry's schema. */
export function OptionFields({
  owner,
  entry,
  settings,
  update,
}: FormProps & { readonly owner: OptionOwner; readonly entry?: Entry }): JSX.Element {
  const fields = Object.entries(entry?.options?.properties ?? {})
    .filter(isChoice)
    .map(([name, schema]) => {
      const key: OptionKey = `${owner}.${name}`;
      const fallback = asText(schema.default);
      const field = {
        label: name,
        hint: asText(schema.description),
        onChange: (text: string): void => update({ [key]: text }),
      };
      const values = schema.type === "boolean" ? [false, true] : schema.enum;
      if (Array.isArray(values)) {
        const choices = values.map((value) => ({ name: asText(value) }));
        return <Select key={key} {...field} value={settings[key] || fallback} choices={choices} />;
      }
      const kind = schema.type === "array" || schema.type === "object" ? "long" : "short";
      const placeholder = fallback || exampleOf(schema) || (kind === "long" ? field.hint : "");
      return <Text key={key} {...field} value={settings[key] ?? ""} kind={kind} placeholder={placeholder} />;
    });
  return <>{fields}</>;
}
