import { CORE_RANGE, definePlugin, type FamilyDefinition } from "@gaugekit/core";
import { lattices } from "@gaugekit/lattices";
import { buildFiveSquares } from "./construction.js";
import { fiveSquaresProjection } from "./five-squares-projection.js";

const family: FamilyDefinition & { readonly name: "five-squares" } = {
  name: "five-squares",
  summary: "generalized five-squares code: Construction 3 on a graph of even degrees",
  defaultLattice: "square",
  paperDecoder: fiveSquaresProjection.name,
  options: {
    type: "object",
    properties: {
      badVariant: {
        type: "boolean",
        default: false,
        description: "put the rank-3 edges on the e-faces, which gives a constant distance",
      },
    },
  },
  build: ({ lattice, options }) => buildFiveSquares(lattice, options.badVariant === true),
};

/**
 * The family `five-squares`, with Algorithm 4.
 *
 * @example
 * const code = createKit([fiveSquares]).code("five-squares", { size: 4 });
 */
export const fiveSquares = definePlugin({
  id: "code-five-squares",
  core: CORE_RANGE,
  includes: [lattices],
  families: [family],
  decoders: [fiveSquaresProjection],
});
