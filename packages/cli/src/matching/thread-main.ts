// The program of a decoding thread. It replies once when it has compiled, and then once for each batch, in order.
import { parentPort, workerData } from "node:worker_threads";
import { compileBatchDecoder, type PackedShots } from "./batch-decoder.js";
import { packError } from "./threads.js";

try {
  const decoder = await compileBatchDecoder(workerData);
  parentPort?.on("message", async (shots: PackedShots) => {
    const answers = await decoder.decode(shots);
    parentPort?.postMessage({ ...answers, failure: packError(answers.failure) });
  });
  parentPort?.postMessage({ notes: decoder.notes });
} catch (error) {
  parentPort?.postMessage({ failure: packError(error) });
}
