import { CORE_RANGE, definePlugin, type FamilyDefinition } from "@gaugekit/core";
import { lattices } from "@gaugekit/lattices";
import { buildUniformRank3 } from "./construction.js";

const family: FamilyDefinition & { readonly name: "uniform-rank3" } = {
  name: "uniform-rank3",
  summary: "uniform rank-3 hypergraph code: Constructions 1 and 2 on a graph of even degrees",
  defaultLattice: "square",
  paperDecoder: "two-step",
  build: ({ lattice }) => buildUniformRank3(lattice),
};

/**
 * The family `uniform-rank3`. Its paper decoder, `two-step`, is in the plugin `decoders`.
 *
 * @example
 * const code = createKit([uniformRank3]).code("uniform-rank3", { size: 4 });
 */
export const uniformRank3 = definePlugin({
  id: "code-uniform-rank3",
  core: CORE_RANGE,
  includes: [lattices],
  families: [family],
});
