import { parentPort, workerData } from "node:worker_threads";
import { isGaugekitError, messageOf } from "@gaugekit/core";
import { createLoader } from "@gaugekit/core/node";
import type { Reply, Request } from "./thread.js";
import { Workshop } from "./workshop.js";

const workshop = new Workshop(createLoader(workerData));

async function answer(request: Request): Promise<Reply> {
  try {
    return { value: await ("job" in request ? workshop.run(request.job) : workshop.compile(request.task)) };
  } catch (error) {
    // An error loses its code on the way to another thread.
    return { failure: { code: isGaugekitError(error) ? error.code : "plugin", message: messageOf(error) } };
  }
}

parentPort?.on("message", async (request: Request) => parentPort?.postMessage(await answer(request)));
