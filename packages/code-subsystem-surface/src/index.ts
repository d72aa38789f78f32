export { subsystemSurface } from "./plugin.js";
export type { Corner, SubsystemSurfaceStructure } from "./structure.js";
