export type { CubicStructure } from "./construction.js";
export { cubic } from "./plugin.js";
