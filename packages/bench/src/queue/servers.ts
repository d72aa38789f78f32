import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { beside } from "../simulation/studies.js";

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** Resolves once the program has printed `sign`. It is ended when this process ends. */
function launch(program: string, args: readonly string[], sign: string): Promise<ChildProcess> {
  const child = spawn(program, args);
  process.on("exit", () => child.kill("SIGKILL"));
  return new Promise((resolve, reject) => {
    let output = "";
    child.on("error", reject).on("close", () => reject(new Error(`${program} ended:\n${output}`)));
    for (const stream of [child.stdout, child.stderr]) {
      stream.on("data", (chunk) => {
        output += chunk;
        if (output.includes(sign)) resolve(child);
      });
    }
  });
}

/** A Redis on a loopback port, without persistence. */
export async function startRedis(): Promise<{ url: string; port: string }> {
  const port = String(await freePort());
  await launch("redis-server", ["--bind", "127.0.0.1", "--port", port, "--save", ""], "Ready to accept");
  return { url: `redis://127.0.0.1:${port}`, port };
}

/** A `gaugekit worker` with one thread. */
export function startWorkerProcess(url: string): Promise<ChildProcess> {
  const cli = beside("../../../cli/bin/gaugekit.js");
  return launch(process.execPath, [cli, "worker", "--queue", url, "--workers", "1"], "takes batches");
}
