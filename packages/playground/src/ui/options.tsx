import type { JsonSchema } from "@gaugekit/core";
import type { JSX } from "preact";
import { asText, exampleOf, requiredOptions } from "../engine/choices.js";
import type { Entry } from "../engine/messages.js";
import type { OptionKey, OptionOwner } from "../state/settings.js";
import { type FormProps, Select, Text } from "./fields.js";

/** Past this many options, those that are not required fold away. */
const MOST_SHOWN = 3;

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
  const required = requiredOptions(entry);

  function fieldOf([name, schema]: [string, JsonSchema]): JSX.Element {
    const key: OptionKey = `${owner}.${name}`;
    const fallback = required.get(name) ?? asText(schema.default);
    const field = {
      label: name,
      hint: asText(schema.description),
      onChange: (text: string): void => update({ [key]: text }),
    };
    const values = schema.type === "boolean" ? [false, true] : schema.enum;
    if (Array.isArray(values)) {
      const unset = fallback === "" ? [{ name: "", text: "not set" }] : [];
      const choices = [...unset, ...values.map((value) => ({ name: asText(value) }))];
      return <Select key={key} {...field} value={settings[key] || fallback} choices={choices} />;
    }
    const kind = schema.type === "array" || schema.type === "object" ? "long" : "short";
    const example = exampleOf(schema);
    const placeholder = fallback || (example && `e.g. ${example}`) || (kind === "long" ? field.hint : "");
    const value = settings[key] || (required.get(name) ?? "");
    return <Text key={key} {...field} value={value} kind={kind} placeholder={placeholder} />;
  }

  const options = Object.entries(entry?.options?.properties ?? {}).filter(isChoice);
  const folded = options.length > MOST_SHOWN ? options.filter(([name]) => !required.has(name)) : [];
  const given = folded.filter(([name]) => settings[`${owner}.${name}`]).map(([name]) => name);
  return (
    <>
      {options.filter((option) => !folded.includes(option)).map(fieldOf)}
      {folded.length > 0 && (
        <details>
          <summary>More options{given.length > 0 && ` (set: ${given.join(", ")})`}</summary>
          <div class="row">{folded.map(fieldOf)}</div>
        </details>
      )}
    </>
  );
}
