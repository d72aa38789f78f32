import { CORE_RANGE, definePlugin, type FamilyDefinition } from "@gaugekit/core";
import { toBlueprint } from "./blueprint.js";
import { type CodeFile, codeFileSchema } from "./schema.js";

const family: FamilyDefinition & { readonly name: "custom" } = {
  name: "custom",
  summary: "your own code, from its gauge generators or a code file",
  sized: false,
  options: codeFileSchema,
  sizeOf: (options) => (options as CodeFile).size,
  build: ({ options }) => toBlueprint(options as CodeFile),
};

/**
 * The family `custom`, whose options are a code file.
 *
 * @example
 * const code = createKit([custom]).code("custom", { options: { gauge: ["XXII", "IIXX", "ZIZI", "IZIZ"] } });
 */
export const custom = definePlugin({ id: "code-custom", core: CORE_RANGE, families: [family] });
