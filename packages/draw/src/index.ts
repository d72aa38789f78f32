export type { Overlay } from "./code/code-renderer.js";
export { createDrawing, type Drawing, type Rendering } from "./code/drawing.js";
export {
  type CodeFigureOptions,
  drawCode,
  drawSchedule,
  drawShot,
  type FigureOptions,
  type ScheduleFigureOptions,
  type ShotFigureOptions,
} from "./code/figures.js";
export type { GraphOverlay } from "./code/graph-layer.js";
export type { NamedOperator } from "./code/qubit-layers.js";
export { explainShot, type ShotStep, type ShotStory, type StepName } from "./code/shot.js";
export { buildDrawableCode } from "./code/size-limit.js";
export type { ScaleKind } from "./plot/axis.js";
export type { PlotOptions } from "./plot/options.js";
export { plotResults } from "./plot/plot-results.js";
