import { Ajv2020 } from "ajv/dist/2020.js";
import { InputError } from "../errors.js";
import { suggestNames } from "./names.js";

/** A JSON Schema, draft 2020-12. */
export type JsonSchema = { readonly [keyword: string]: unknown };

/** Named settings, as plain JSON data. */
export type Options = { readonly [name: string]: unknown };

/** The schema of a set of options. Each property becomes a command-line flag, with its `description` as help. */
export interface OptionsSchema extends JsonSchema {
  readonly type: "object";
  readonly properties: { readonly [name: string]: JsonSchema };
  readonly required?: readonly string[];
}

/** One complaint of a validator, in ajv's form. */
export interface SchemaViolation {
  readonly instancePath: string;
  readonly keyword: string;
  readonly params: Record<string, unknown>;
  readonly message?: string;
}

/** A compiled schema, in ajv's form. */
export interface Validator {
  (value: unknown): boolean;
  errors?: readonly SchemaViolation[] | null;
}

export type SchemaCompiler = (schema: JsonSchema) => Validator;

/** Compiles each schema once with ajv, which needs `unsafe-eval` in a browser. */
export function createSchemaCompiler(): SchemaCompiler {
  let ajv: Ajv2020 | undefined;
  return (schema: JsonSchema): Validator => {
    // Checking schemas against the meta-schema would double the start-up time of every command.
    ajv ??= new Ajv2020({ validateSchema: false, strict: false, strictNumbers: true, addUsedSchema: false });
    return ajv.compile(schema);
  };
}

function describe({ instancePath, keyword, params, message }: SchemaViolation, root: unknown): string {
  const steps = instancePath.split("/").slice(1);
  const place = steps.map((step, at) => (/^\d+$/.test(step) ? `[${step}]` : at > 0 ? `.${step}` : step)).join("");
  const subject = place === "" ? "it" : place;
  if (keyword === "additionalProperties") {
    return `${subject} has an unknown key ${JSON.stringify(params.additionalProperty)}`;
  }
  const value = steps.reduce((parent, step) => (parent as Record<string, unknown> | undefined)?.[step], root);
  const shown = typeof value === "string" ? JSON.stringify(value.slice(0, 60)) : String(value);
  const found = typeof value === "object" && value !== null ? "" : `, not ${shown}`;
  if (keyword === "enum") return `${subject} must be one of ${(params.allowedValues as unknown[]).join(", ")}${found}`;
  if (keyword === "const") return `${subject} must be ${JSON.stringify(params.allowedValue)}${found}`;
  return `${subject} ${message}${found}`;
}

/** Throws an `InputError` that names `what` and the first place where `value` breaks the schema. */
export function checkSchema(
  schema: JsonSchema,
  value: unknown,
  what: string,
  compile: SchemaCompiler = createSchemaCompiler(),
): void {
  const validate = compile(schema);
  if (validate(value)) return;
  const violation = validate.errors?.[0];
  throw new InputError(`${what}: ${violation ? describe(violation, value) : "it does not fit its schema"}.`);
}

/** JSON has no infinity, so an option that may be infinite allows the text "inf". Other spellings become that one. */
function spellInfinity(schema: JsonSchema, value: unknown): unknown {
  if (value !== Infinity && !(typeof value === "string" && /^\+?(inf|infinity|∞)$/i.test(value))) return value;
  const alternatives = (schema.anyOf ?? []) as readonly JsonSchema[];
  return alternatives.some((choice) => Array.isArray(choice.enum) && choice.enum.includes("inf")) ? "inf" : value;
}

/** Checks options, and returns them in the schema's order with its defaults filled in. */
export function resolveOptions(
  schema: OptionsSchema | undefined,
  given: Options | undefined,
  owner: string,
  compile: SchemaCompiler,
): Options {
  const known = Object.keys(schema?.properties ?? {});
  for (const [name, value] of Object.entries(given ?? {})) {
    if (value !== undefined && !known.includes(name)) {
      const hint = known.length === 0 ? "It takes none." : suggestNames(name, known);
      throw new InputError(`The ${owner} has no option ${JSON.stringify(name)}. ${hint}`);
    }
  }
  if (!schema) return {};
  const entries = Object.entries(schema.properties).map(([name, property]) => [
    name,
    spellInfinity(property, given?.[name] ?? property.default),
  ]);
  const options = Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  checkSchema(schema, options, `Options of the ${owner}`, compile);
  return options;
}
