export { type GraphlikeView, graphlikeView } from "./graphs/graphlike-view.js";
export { decoders } from "./plugin.js";
export type { ContractibleStructure } from "./two-step/two-step.js";
