import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { connectQueue, startWorker } from "@gaugekit/queue";
import { runStudy } from "@gaugekit/simulate";
import { expect, it, onTestFinished } from "vitest";
import { describeWith } from "../support/index.js";
import { type Server, startRedis } from "./redis.js";
import {
  countsOf,
  launch,
  moreRows,
  PROBE,
  plugins,
  probeCommand,
  probeSweep,
  scratchFile,
  unbroken,
  until,
} from "./runs.js";

async function addUser(server: Server, rules: string): Promise<string> {
  await server.call("acl", "setuser", "lab", "reset", "on", ">hunter2", ...rules.split(" "));
  return `redis://lab:hunter2@127.0.0.1:${server.port}`;
}

describeWith("redis-server", "a Redis that restricts its users", (program) => {
  it("serves one who may not use INFO, nor keys that are not gaugekit's", async () => {
    const server = await startRedis(program);
    const url = await addUser(server, "+@all -@dangerous ~bull:gaugekit:* ~gaugekit:*");
    const [worker, executor] = [await startWorker(url, { plugins, workers: 1 }), await connectQueue(url)];
    onTestFinished(() => Promise.all([executor.close(), worker.close()]).then());
    const { results } = await runStudy(probeSweep(500), { plugins, seed: 5, workers: 1, executor });
    expect(countsOf(results)).toEqual(await unbroken(500));
    expect(await server.call("keys", "*:check-*")).toEqual([]);
  });

  it("stops both ends at the start, with its reason, whichever of them needs what it refuses", async () => {
    const server = await startRedis(program);
    const expectBothRefused = async (url: string, reason: RegExp) => {
      await expect(connectQueue(url)).rejects.toThrow(reason);
      await expect(startWorker(url, { plugins, workers: 1 })).rejects.toThrow(reason);
    };
    for (const [rules, reason] of Object.entries({
      "~* +@all -@scripting": /NOPERM.*eval/,
      "~* +@all -xread": /NOPERM.*xread/,
      "~* +@all -bzpopmin": /NOPERM.*bzpopmin/,
      "~* +@all -rpoplpush": /can't run this command|NOPERM/,
      "~gaugekit:* +@all": /NOPERM.*key/,
    })) {
      await expectBothRefused(await addUser(server, rules), reason);
    }
    await server.call("config", "set", "maxmemory", "1");
    await expectBothRefused(server.url, /OOM command not allowed/);
  });

  it("ends a study and its worker with exit 2 when it becomes read-only", async () => {
    const [server, primary] = await Promise.all([startRedis(program), startRedis(program)]);
    const worker = launch(["worker", "--queue", server.url, "--workers", "1", "--plugin", PROBE]);
    const out = scratchFile();
    const coordinator = launch([...probeCommand(1e6, 1, out), "--workers", "1", "--queue", server.url]);
    await moreRows(out, 1);
    await server.call("replicaof", "127.0.0.1", String(primary.port));
    for (const end of [coordinator, worker]) {
      expect(await end.status, end.output).toBe(2);
      expect(end.output).toMatch(/error: Cannot use redis:\/\/127.0.0.1:\d+: .*READONLY/);
    }
  });

  it("lets a worker stop while it is frozen", async () => {
    const server = await startRedis(program);
    const worker = launch(["worker", "--queue", server.url, "--workers", "1"]);
    await until(() => worker.output.includes("takes batches"));
    server.freeze();
    worker.child.kill("SIGTERM");
    expect(await worker.status).toBe(0);
  });

  it.each(["SIGINT", "SIGTERM"])("lets a worker stop on a %s that comes with its first note", async (signal) => {
    const { url } = await startRedis(program);
    const preload = scratchFile("signal.cjs");
    const onWrite = `(text) => String(text).includes("takes batches") && process.kill(process.pid, "${signal}")`;
    writeFileSync(preload, `process.stderr.write = ${onWrite};`);
    const worker = launch(["worker", "--queue", url, "--workers", "1"], { NODE_OPTIONS: `--require "${preload}"` });
    expect(await worker.status).toBe(0);
  });
});

it("sends the server's name in TLS", async () => {
  const server = createServer().listen(0, "localhost");
  onTestFinished(() => void server.close());
  await once(server, "listening");
  const refused = expect(connectQueue(`rediss://localhost:${server.address().port}`)).rejects.toThrow(/Cannot connect/);
  const [socket] = await once(server, "connection");
  const [hello] = await once(socket, "data");
  socket.destroy();
  expect(hello.includes("localhost")).toBe(true);
  await refused;
});
