import { type JsonSchema, manifestSchema, type Plugin } from "@gaugekit/core";
import { Ajv2020 } from "ajv/dist/2020.js";
import standalone from "ajv/dist/standalone/index.js";

function schemasOf(plugins: readonly Plugin[]): JsonSchema[] {
  const definitions = plugins.flatMap((plugin) => Object.values(plugin).filter(Array.isArray).flat());
  return [manifestSchema, ...definitions.flatMap(({ options }) => options ?? [])];
}

/** ajv writes `require` for its own helpers even in an ES module. */
function withImports(source: string): string {
  const imports: string[] = [];
  const body = source.replace(/require\(("ajv\/dist\/runtime\/\w+)"\)\.default/g, (_, path: string) => {
    const name = `helper${imports.length}`;
    imports.push(`import ${name} from ${path}.js";`);
    return `(${name}.default ?? ${name})`;
  });
  return [...imports, body].join("\n");
}

/** The source of a module that exports `validators`: each schema's validator, by the schema's JSON. */
export function validatorsModule(plugins: readonly Plugin[]): string {
  const code = { source: true, esm: true };
  const ajv = new Ajv2020({ validateSchema: false, strict: false, strictNumbers: true, code });
  const texts = [...new Set(schemasOf(plugins).map((schema) => JSON.stringify(schema)))];
  const names = texts.map((_, at) => `check${at}`);
  for (const [at, text] of texts.entries()) ajv.addSchema(JSON.parse(text), names[at]);
  const checks = standalone.default(ajv, Object.fromEntries(names.map((name) => [name, name])));
  const entries = texts.map((text, at) => `[${JSON.stringify(text)}, ${names[at]}]`);
  return `${withImports(checks)}\nexport const validators = new Map([${entries.join(", ")}]);\n`;
}
