export type { Corner, SubsystemSurfaceStructure } from "./construction.js";
export { subsystemSurface } from "./plugin.js";
