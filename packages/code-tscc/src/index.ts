export type { TsccStructure } from "./construction.js";
export { tscc } from "./plugin.js";
