export type { UniformRank3Structure } from "./construction.js";
export { uniformRank3 } from "./plugin.js";
