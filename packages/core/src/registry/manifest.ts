import satisfies from "semver/functions/satisfies.js";
import validRange from "semver/ranges/valid.js";
import { messageOf, PluginError } from "../errors.js";
import { checkSchema, type JsonSchema, type SchemaCompiler } from "../input/schema.js";
import { CORE_VERSION } from "../version.js";
import type { Plugin } from "./definitions.js";

/** The lists of a plugin, with what messages call an entry and the method that each entry needs. */
export const SECTIONS = {
  families: { noun: "family", method: "build" },
  lattices: { noun: "lattice", method: "build" },
  transforms: { noun: "transform", method: "apply" },
  decoders: { noun: "decoder", method: "compile" },
  baseDecoders: { noun: "base decoder", method: "compile" },
  noiseModels: { noun: "noise model", method: "create" },
  schedules: { noun: "schedule", method: "build" },
} as const;

export type AnySection = keyof typeof SECTIONS;

/** The lists whose entries may have options. */
export type Section = Exclude<AnySection, "schedules">;

export const SECTION_NAMES = Object.keys(SECTIONS) as AnySection[];

/** The JSON Schema of a plugin's manifest. */
export const manifestSchema: JsonSchema = {
  $schema: "https://json-schema.org/draft/2020-12/schema",
  title: "gaugekit plugin manifest",
  type: "object",
  required: ["id", "core"],
  additionalProperties: false,
  properties: {
    id: { type: "string", pattern: "^[a-z0-9@][a-z0-9@/._-]*$", maxLength: 214 },
    core: { type: "string", minLength: 1 },
    version: { type: "string" },
    includes: { type: "array" },
    ...Object.fromEntries(SECTION_NAMES.map((section) => [section, { $ref: "#/$defs/definitions" }])),
  },
  $defs: {
    definitions: {
      type: "array",
      items: {
        type: "object",
        required: ["name", "summary"],
        properties: {
          name: { type: "string", pattern: "^[a-z][a-z0-9-]*$", maxLength: 64 },
          summary: { type: "string" },
          options: {
            type: "object",
            required: ["type", "properties"],
            properties: {
              type: { const: "object" },
              properties: { type: "object", additionalProperties: { type: "object" } },
            },
          },
          solves: { type: "string" },
          needs: {
            type: "object",
            required: ["kind", "default"],
            properties: { kind: { type: "string" }, default: { type: "string" } },
          },
        },
      },
    },
  },
};

/** Throws a `PluginError` that names the plugin, unless it is well formed and made for this core. */
export function checkManifest(plugin: Plugin, compile?: SchemaCompiler): void {
  const label = typeof plugin?.id === "string" ? `The plugin ${JSON.stringify(plugin.id)}` : "A plugin";
  try {
    checkSchema(manifestSchema, plugin, `${label} has a bad manifest`, compile);
  } catch (error) {
    throw new PluginError(messageOf(error));
  }
  if (validRange(plugin.core) === null) {
    throw new PluginError(
      `${label} gives ${JSON.stringify(plugin.core)} as its core version, which is no semver range.`,
    );
  }
  if (!satisfies(CORE_VERSION, plugin.core)) {
    throw new PluginError(
      `${label} needs @gaugekit/core ${plugin.core}, but this is ${CORE_VERSION}. Update one of them.`,
    );
  }
  for (const section of SECTION_NAMES) {
    const { noun, method } = SECTIONS[section];
    for (const definition of plugin[section] ?? []) {
      const fields: Record<string, unknown> = definition as never;
      if (typeof fields[method] !== "function") {
        throw new PluginError(`${label}: its ${noun} ${definition.name} has no ${method} function.`);
      }
      if (section === "baseDecoders" && fields.solves === undefined) {
        throw new PluginError(`${label}: its ${noun} ${definition.name} does not say what it solves.`);
      }
    }
  }
}
