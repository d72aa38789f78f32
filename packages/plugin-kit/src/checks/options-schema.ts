import { checkSchema, type JsonSchema, type OptionsSchema } from "@gaugekit/core";
import { Ajv2020 } from "ajv/dist/2020.js";
import { demand } from "../suite/subject.js";

/** Stricter than the kit, which ignores a misspelt keyword and trusts defaults. */
export function checkOptionsSchema(schema: OptionsSchema): void {
  const ajv = new Ajv2020({ strictTypes: false, strictTuples: false, allowUnionTypes: true, validateFormats: false });
  ajv.addSchema(schema, "options").getSchema("options");
  for (const name of schema.required ?? []) {
    demand(Object.hasOwn(schema.properties, name), `The required option "${name}" is not among the properties.`);
  }

  function checkValues(own: JsonSchema, pointer: string, what: string): void {
    const values = [...("default" in own ? [own.default] : []), ...((own.examples as unknown[]) ?? [])];
    for (const value of values) {
      checkSchema({ $ref: `options${pointer}` }, value, `A default or example of ${what}`, (part) => ajv.compile(part));
    }
  }

  checkValues(schema, "", "the options");
  for (const [name, property] of Object.entries(schema.properties)) {
    checkValues(property, `#/properties/${encodeURIComponent(name)}`, `the option "${name}"`);
  }
}
