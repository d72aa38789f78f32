export * from "./portable.js";
export { type ReadResults, readResults } from "./results/read.js";
export type { StudyTask } from "./study/prepare.js";
export type { Progress } from "./study/progress.js";
export type { StudySettings } from "./study/settings.js";
export { runStudy, type StudyOutcome } from "./study/study.js";
export { expandSweep, type Sweep } from "./study/sweep.js";
export type { CompiledTask, Executor, Job, ModelTask, Task } from "./workers/task.js";
export { createSimulationThread, type SimulationThread } from "./workers/thread.js";
