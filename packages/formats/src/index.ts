export { parseDem, parseDemFaults } from "./dem/flatten.js";
export { formatDemInstructions } from "./dem/format-instructions.js";
export { type DemWriteOptions, formatDem } from "./dem/format-model.js";
export type { DemAnnotations, DemInstruction, DemPart } from "./dem/instructions.js";
export { parseDemInstructions } from "./dem/parse-blocks.js";
export { FORMAT_LIMITS } from "./limits.js";
export { SHOT_FORMATS, type ShotFormat, type ShotLayout, type ShotRecord } from "./shots/layout.js";
export { type ByteSource, type PlacedShot, readShots } from "./shots/read.js";
export { writeShots } from "./shots/write.js";
