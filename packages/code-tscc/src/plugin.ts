import { CORE_RANGE, definePlugin, type FamilyDefinition } from "@gaugekit/core";
import { lattices } from "@gaugekit/lattices";
import { buildTscc } from "./construction.js";

const family: FamilyDefinition & { readonly name: "tscc" } = {
  name: "tscc",
  summary: "topological subsystem colour code: the vertex expansion of a 2-colex",
  defaultLattice: "square-octagon",
  paperDecoder: "two-step",
  build: ({ lattice }) => buildTscc(lattice),
};

/**
 * The family `tscc`. Its paper decoder, `two-step`, is in the plugin `decoders`.
 *
 * @example
 * const code = createKit([tscc]).code("tscc", { lattice: "square-octagon", size: 8 });
 */
export const tscc = definePlugin({ id: "code-tscc", core: CORE_RANGE, includes: [lattices], families: [family] });
