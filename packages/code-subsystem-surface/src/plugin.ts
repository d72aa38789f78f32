import { CORE_RANGE, definePlugin, type FamilyDefinition } from "@gaugekit/core";
import { lattices } from "@gaugekit/lattices";
import { buildSubsystemSurface } from "./construction.js";
import { surfaceProjection } from "./surface-projection.js";

const family: FamilyDefinition & { readonly name: "subsystem-surface" } = {
  name: "subsystem-surface",
  summary: "subsystem surface code: X and Z gauge triangles on the corners of a 4-valent graph",
  defaultLattice: "square",
  boundaries: true,
  paperDecoder: surfaceProjection.name,
  build: ({ lattice }) => buildSubsystemSurface(lattice),
};

/**
 * The family `subsystem-surface`, with Algorithm 5.
 *
 * @example
 * const code = createKit([subsystemSurface]).code("subsystem-surface", { lattice: "planar", size: 5 });
 */
export const subsystemSurface = definePlugin({
  id: "code-subsystem-surface",
  core: CORE_RANGE,
  includes: [lattices],
  families: [family],
  decoders: [surfaceProjection],
});
