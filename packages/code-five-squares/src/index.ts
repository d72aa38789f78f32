export { fiveSquares } from "./plugin.js";
export type { FiveSquaresStructure } from "./structure.js";
