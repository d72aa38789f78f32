import { CORE_RANGE, definePlugin, type FamilyDefinition } from "@gaugekit/core";
import { lattices } from "@gaugekit/lattices";
import { buildCubic } from "./construction.js";
import { coloredMatching, cubicProjection } from "./decoders.js";

const family: FamilyDefinition & { readonly name: "cubic" } = {
  name: "cubic",
  summary: "cubic subsystem colour code: XX, YY and ZZ on the edges of a 2-colex, with no logical qubit",
  defaultLattice: "honeycomb",
  paperDecoder: cubicProjection.name,
  build: ({ lattice }) => buildCubic(lattice),
};

/**
 * The family `cubic`, with Algorithms 1 and 2.
 *
 * @example
 * const code = createKit([cubic]).code("cubic", { size: 6 });
 */
export const cubic = definePlugin({
  id: "code-cubic",
  core: CORE_RANGE,
  includes: [lattices],
  families: [family],
  decoders: [cubicProjection, coloredMatching],
});
