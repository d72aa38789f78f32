export type { Curve, CurvePoint, CurveSet } from "./curves/curve.js";
export { type GroupingOptions, groupCurves } from "./curves/group.js";
export { addCounts, type Counts, NO_COUNTS, type TaskResult } from "./shots/counts.js";
export { type Batch, createSimulator, type Simulator } from "./shots/simulator.js";
export { type Interval, wilsonInterval } from "./statistics/wilson.js";
export { type Crossing, type FitOptions, fitThreshold, type ThresholdFit } from "./threshold/fit.js";
