import { parentPort, workerData } from "node:worker_threads";
import { isGaugekitError, messageOf } from "@gaugekit/core";
import { createLoader } from "@gaugekit/core/node";
import { TaskCache } from "./task-cache.js";
import type { Reply, Request } from "./thread.js";

const cache = new TaskCache(createLoader(workerData));

async function answer({ method, args }: Request): Promise<Reply> {
  try {
    return { value: await Reflect.apply(cache[method], cache, args) };
  } catch (error) {
    // An error loses its code on the way to another thread.
    return { failure: { code: isGaugekitError(error) ? error.code : "plugin", message: messageOf(error) } };
  }
}

parentPort?.on("message", async (request: Request) => parentPort?.postMessage(await answer(request)));
