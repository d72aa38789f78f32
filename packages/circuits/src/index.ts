export { circuitNoise, measurementNoise } from "./noise/models.js";
export type { RoundOptions } from "./noise/options.js";
export { circuits } from "./plugin.js";
export { type CheckedSchedule, checkSchedule } from "./schedule/check-schedule.js";
export { type DetectorBasis, formatStimCircuit } from "./stim/format-circuit.js";
