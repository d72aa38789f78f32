export { type Distance, type DistanceOptions, findDistance } from "./find-distance.js";
