export type { Channel } from "./channel.js";
export { biased, bitFlip, depolarizing, erasure, independentXZ, pauliChannel, perQubit, phaseFlip } from "./models.js";
export { noise } from "./plugin.js";
export { type QubitNoise, qubitNoise } from "./qubit-noise.js";
