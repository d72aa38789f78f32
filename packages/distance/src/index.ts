export { type Distance, findDistance } from "./find-distance.js";
export { type FaultDistance, type FaultDistanceOptions, findFaultDistance } from "./find-fault-distance.js";
export type { DistanceOptions } from "./search.js";
