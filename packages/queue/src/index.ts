export type { QueueSettings } from "./connection.js";
export { connectQueue, type QueueExecutor } from "./executor.js";
export { type QueueWorker, startWorker, type WorkerSettings } from "./worker.js";
