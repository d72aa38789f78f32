export { decoders } from "./plugin.js";
export { type GraphlikeView, graphlikeView } from "./symmetry/graphlike-view.js";
export type { ContractibleStructure } from "./two-step/two-step.js";
