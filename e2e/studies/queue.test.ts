import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { connectQueue, startWorker as startInProcess } from "@gaugekit/queue";
import { runStudy } from "@gaugekit/simulate";
import { expect, it, onTestFinished } from "vitest";
import { cliOutput, describeWith, expectRefusal, freePort } from "../support/index.js";
import { PASSWORD, startRedis } from "./redis.js";
import {
  countsIn,
  countsOf,
  launch,
  moreRows,
  PROBE,
  plugins,
  probeCommand,
  type Running,
  repetitionModel,
  scratchFile,
  shotsIn,
  unbroken,
  until,
  words,
} from "./runs.js";

async function startWorker(url: string, args = ["--plugin", PROBE], env?: Record<string, string>): Promise<Running> {
  const worker = launch(["worker", "--queue", url, "--workers", "1", ...args], env);
  await until(() => worker.output.includes("takes batches"));
  return worker;
}

function coordinate(url: string, shots: number, out: string): Running {
  return launch([...probeCommand(shots, 1, out), "--workers", "1", "--queue", url]);
}

async function expectUnbroken(coordinator: Running, shots: number, out: string): Promise<void> {
  expect(await coordinator.status, coordinator.output).toBe(0);
  expect(countsIn(out)).toEqual(await unbroken(shots));
  expect(shotsIn(out)).toBe(2 * shots);
}

describeWith("redis-server", "a study through a queue", (program) => {
  it("gives the local counts with two workers, which then stop cleanly", async () => {
    const { url, port } = await startRedis(program);
    const workers = await Promise.all([
      startWorker(url, []),
      startWorker(`redis://127.0.0.1:${port}`, [], { GAUGEKIT_QUEUE_PASSWORD: PASSWORD }),
    ]);
    const sweep = words("simulate tscc --size 4 --p 0,0.01,0.04 --decoder paper,symmetry --seed 2 --workers 1");
    const command = [...sweep, ...words("--shots 2000 --max-errors 300 --batch-seconds 0.01")];
    expect(cliOutput([...command, "--queue", url])).toBe(cliOutput(command));
    for (const { child } of workers) child.kill("SIGTERM");
    expect(await Promise.all(workers.map(({ status }) => status))).toEqual([0, 0]);
  });

  it("survives a worker killed within a batch, and a killed coordinator", async () => {
    const { url } = await startRedis(program);
    const [doomed] = await Promise.all([startWorker(url), startWorker(url)]);
    const out = scratchFile();
    const first = coordinate(url, 3000, out);
    await moreRows(out, 3);
    first.child.kill("SIGKILL");
    await first.status;
    const second = coordinate(url, 3000, out);
    await moreRows(out, 3);
    doomed.child.kill("SIGKILL");
    await expectUnbroken(second, 3000, out);
  });

  it.each([false, true])("survives a restart of Redis (persistent: %s), and shows no password", async (persistent) => {
    const server = await startRedis(program, { persistent });
    const workers = await Promise.all([startWorker(server.url), startWorker(server.url)]);
    const out = scratchFile();
    const coordinator = coordinate(server.url, 2000, out);
    await moreRows(out, 3);
    await server.kill();
    await until(() => coordinator.output.includes("Lost the connection"));
    // One outage outlasts the blocking reads, which BullMQ then gives up and sends again.
    if (persistent) await sleep(2500);
    await server.start();
    await expectUnbroken(coordinator, 2000, out);
    const stored = readdirSync(server.folder, { recursive: true, encoding: "utf8" })
      .filter((name) => name.endsWith(".aof"))
      .map((name) => readFileSync(join(server.folder, name), "latin1"));
    const texts = [coordinator, ...workers].map(({ output }) => output);
    expect([...texts, ...stored, readFileSync(out, "utf8")].join()).not.toMatch(/s3cret/);
  });

  it("is refused by workers without the plugin or with another version, until one fits", async () => {
    const { url } = await startRedis(program);
    const out = scratchFile();
    const [bare, outdated] = await Promise.all([
      startWorker(url, []),
      startWorker(url, undefined, { PROBE_VERSION: "0.9.0" }),
    ]);
    const refused = coordinate(url, 500, out);
    expect(await refused.status).toBe(2);
    expect(refused.output).toMatch(/error: The worker .* refused a job/);
    await until(() => /Refused a job.*Unknown decoder "probe"/.test(bare.output));
    await until(() => /Refused a job.*needs version 1.0.0 of probe, but the worker has 0.9.0/.test(outdated.output));
    expect(shotsIn(out)).toBe(0);
    await startWorker(url);
    await expectUnbroken(coordinate(url, 500, out), 500, out);
  });

  it("is refused by a worker whose plugin has the same version but other answers", async () => {
    const { url } = await startRedis(program);
    await startWorker(url, undefined, { PROBE_EDITED: "1" });
    const refused = coordinate(url, 500, scratchFile());
    expect(await refused.status).toBe(2);
    expect(refused.output).toMatch(/error: The worker .* refused a job.*other answers from the decoder/);
  });

  it("sends workers an error model that they have no file of, again if Redis forgets it", async () => {
    const server = await startRedis(program);
    const settings = { plugins, seed: 1, workers: 1, batchSeconds: 0.01 };
    const task = {
      model: { name: "d=3,p=0.1.dem", text: repetitionModel(3, 0.1) },
      decoder: { chain: "probe" },
      shots: 5000,
      minGap: 5,
    };
    const local = countsOf((await runStudy([task], settings)).results);
    const executor = await connectQueue(server.url);
    onTestFinished(() => executor.close());
    for (let round = 0; round < 2; round++) {
      const worker = await startInProcess(server.url, { plugins, workers: 1 });
      const { results } = await runStudy([task], { ...settings, executor }).finally(() => worker.close());
      expect(countsOf(results)).toEqual(local);
      const keys = (await server.call("keys", "gaugekit:model:*")) as string[];
      expect(await server.call("del", ...keys)).toBe(1);
    }
  });

  it("waits for a worker, and can be interrupted while Redis is away", async () => {
    const server = await startRedis(program);
    const coordinator = coordinate(server.url, 100, scratchFile());
    await until(() => coordinator.output.includes("Waiting for a worker"));
    const worker = await startWorker(`${server.url}/1`);
    await server.kill();
    for (const { child } of [coordinator, worker]) child.kill("SIGINT");
    expect([await coordinator.status, await worker.status]).toEqual([130, 0]);
  });

  it("names a wrong password or a closed port, without the password", async () => {
    const { port } = await startRedis(program);
    const faults = { [port]: /WRONGPASS/, [await freePort()]: /ECONNREFUSED/ };
    for (const [target, message] of Object.entries(faults)) {
      const { stderr } = expectRefusal(["worker", "--queue", `redis://:hunter2@127.0.0.1:${target}`], message);
      expect(stderr).not.toMatch(/hunter2/);
    }
  });
});
