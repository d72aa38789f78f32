export { DisjointSets } from "@gaugekit/core/internal/algebra/disjoint-sets";
export { asColex, type Colex } from "./colex/recognise.js";
export { fromFaces } from "./files/faces.js";
export { parseLatticeFile } from "./files/lattice-file.js";
export { type FacesOptions, latticeFileSchema } from "./files/schema.js";
export { asFlagMap } from "./flag-map/check.js";
export { requireDegrees, requirePromotableVertices } from "./flag-map/degrees.js";
export type { Cell, FlagMap, FlagMapParts } from "./flag-map/flag-map.js";
export { between, distanceBetween, type Geometry, layOut, type Triangle } from "./flag-map/geometry.js";
export { firstMembers } from "./flag-map/orbits.js";
export { type Involutions, type Propagation, twoColourFlags } from "./flag-map/propagate.js";
export { latticeGraph, linkGraph } from "./graph-view.js";
export { cycleOperator, hypercycles } from "./hypergraph/hypercycles.js";
export {
  createHypergraph,
  type Hyperedge,
  type Hypergraph,
  linkOperators,
  rank3EdgesOf,
  uniformOperator,
} from "./hypergraph/hypergraph.js";
export { type Promotion, promoteEdges } from "./hypergraph/promote.js";
export { promotionSchedule } from "./hypergraph/promotion-schedule.js";
export { lattices } from "./plugin.js";
export { honeycomb, square, squareHexagonDodecagon, squareOctagon, tiltedSquare, triangular } from "./tilings/named.js";
export { colex } from "./transforms/colex.js";
export { dual } from "./transforms/dual.js";
export { medial } from "./transforms/medial.js";
