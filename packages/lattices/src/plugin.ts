import { CORE_RANGE, definePlugin, type LatticeDefinition, type TransformDefinition } from "@gaugekit/core";
import { fromFaces } from "./files/faces.js";
import { type FacesOptions, facesOptionsSchema } from "./files/schema.js";
import { type HyperbolicOptions, hyperbolic, hyperbolicOptionsSchema } from "./hyperbolic/hyperbolic.js";
import { honeycomb, square, squareHexagonDodecagon, squareOctagon, tiltedSquare, triangular } from "./tilings/named.js";
import { planar } from "./tilings/planar.js";
import { colex } from "./transforms/colex.js";
import { dual } from "./transforms/dual.js";
import { medial } from "./transforms/medial.js";

const definitions: readonly LatticeDefinition[] = [
  { name: "square", summary: "the L×L torus of squares", build: square },
  { name: "triangular", summary: "the torus of triangles with L² vertices", build: triangular },
  { name: "honeycomb", summary: "the torus of L² hexagons; a 2-colex when 3 divides L", build: honeycomb },
  { name: "square-octagon", summary: "the 2-colex of L² octagons and L² squares; L is even", build: squareOctagon },
  {
    name: "square-hexagon-dodecagon",
    summary: "the 2-colex of squares, hexagons and L² dodecagons",
    build: squareHexagonDodecagon,
  },
  { name: "tilted-square", summary: "the tilted torus of (L² + 1)/2 squares; L is odd", build: tiltedSquare },
  {
    name: "planar",
    summary: "the patch of L×L vertices with a boundary, or L×H with a height",
    options: {
      type: "object",
      properties: {
        height: { description: "the number of rows of vertices; by default, the size", type: "integer", minimum: 2 },
      },
    },
    build: (size, { height }) => planar(size, height as number | undefined),
  },
  {
    name: "hyperbolic",
    summary: "a closed hyperbolic tiling; the size counts those that are built in, from the smallest",
    options: hyperbolicOptionsSchema,
    build: (size, options) => hyperbolic(size, options as HyperbolicOptions),
  },
  {
    name: "faces",
    summary: "your own closed surface, from a list of faces or a lattice file",
    sized: false,
    options: facesOptionsSchema,
    build: (_, options) => fromFaces((options as FacesOptions).faces),
  },
];

const transforms: readonly TransformDefinition[] = [
  { name: "dual", summary: "exchanges vertices and faces", apply: dual },
  { name: "medial", summary: "puts a vertex on each edge, which makes any graph 4-valent", apply: medial },
  { name: "colex", summary: "Construction 1, which makes a 2-colex from any graph", apply: colex },
];

/** The named tilings, users' own surfaces, and the transforms. */
export const lattices = definePlugin({ id: "lattices", core: CORE_RANGE, lattices: definitions, transforms });
