export type { Curve, CurvePoint, CurveSet, RateUnit } from "./curves/curve.js";
export { type GroupingOptions, groupCurves } from "./curves/group.js";
export { type Footprint, type FootprintOptions, fitFootprint } from "./footprint/footprint.js";
export { addCounts, type Counts, NO_COUNTS, type TaskResult } from "./shots/counts.js";
export { type Batch, createSimulator, type Simulator } from "./shots/simulator.js";
export { ratePerRound } from "./statistics/per-round.js";
export { type Interval, wilsonInterval } from "./statistics/wilson.js";
export { type Crossing, type FitOptions, fitThreshold, type ThresholdFit } from "./threshold/fit.js";
