import { execFileSync, spawnSync } from "node:child_process";
import { connectQueue } from "@gaugekit/queue";
import { createSimulationThread, type Executor } from "@gaugekit/simulate";
import { median, printTable } from "../measure.js";
import { startRedis, startWorkerProcess } from "../queue/servers.js";
import { plugins, printMemory, steadyRate, tsccTask } from "../simulation/studies.js";

const DEFAULT_BATCH_SECONDS = 0.25;
const FLOOD = { inFlight: 64, seconds: 4 };

function redisCpuSeconds(port: string): number {
  const info = execFileSync("redis-cli", ["-h", "127.0.0.1", "-p", port, "info", "cpu"], { encoding: "utf8" });
  return [...info.matchAll(/^used_cpu_(?:sys|user):([\d.]+)/gm)].reduce((sum, match) => sum + Number(match[1]), 0);
}

async function printOverhead(executor: Executor): Promise<void> {
  const pairs: number[][] = [];
  for (let round = 0; round < 3; round++) {
    pairs.push([await steadyRate(4, { workers: 2 }), await steadyRate(4, { workers: 1, executor })]);
  }
  const [local, queued] = [0, 1].map((column) => median(pairs.map((pair) => pair[column])));
  printTable(
    ["TSCC size 16, p = 0.01", "two threads", "two worker processes", "overhead"],
    [["shots a second", Math.round(local), Math.round(queued), `${(100 * (1 - queued / local)).toFixed(1)}%`]],
  );
}

/** Floods the queue with batches of one shot, which cost next to nothing but their passage. */
async function printCapacity(executor: Executor, port: string): Promise<void> {
  const thread = createSimulationThread(plugins);
  const { metadata: _, ...compiled } = await thread.compile(tsccTask(2, 0, 1));
  await thread.close();
  const job = { ...compiled, batch: { seed: 1, from: 0, to: 1, maxSeconds: 1 } };
  const [start, redisBefore, ownBefore] = [performance.now(), redisCpuSeconds(port), process.cpuUsage()];
  let jobs = 0;
  const keepSending = async (): Promise<void> => {
    for (; performance.now() - start < 1000 * FLOOD.seconds; jobs++) await executor.run(job);
  };
  await Promise.all(Array.from({ length: FLOOD.inFlight }, keepSending));
  const { user, system } = process.cpuUsage(ownBefore);
  const spent = {
    "all on this machine, by the clock": (performance.now() - start) / 1000,
    "Redis, by its CPU time": redisCpuSeconds(port) - redisBefore,
    "the coordinator, by its CPU time": (user + system) / 1e6,
  };
  printTable(
    ["limit", "jobs a second", "worker threads fed at the default batch"],
    Object.entries(spent).map(([limit, seconds]) => [
      limit,
      Math.round(jobs / seconds),
      Math.round((jobs / seconds) * DEFAULT_BATCH_SECONDS),
    ]),
  );
}

if (spawnSync("redis-server", ["--version"]).error) console.log("Skipped: redis-server is not on PATH.");
else {
  const { url, port } = await startRedis();
  await Promise.all([startWorkerProcess(url), startWorkerProcess(url)]);
  const executor = await connectQueue(url);
  await printOverhead(executor);
  await printCapacity(executor, port);
  await executor.close();
  printMemory(url);
  process.exit();
}
