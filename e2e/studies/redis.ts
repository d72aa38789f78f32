import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { Redis } from "ioredis";
import { onTestFinished } from "vitest";
import { freePort, scratchFolder } from "../support/index.js";
import { until } from "./runs.js";

export const PASSWORD = "s3cret/@pass";

export interface Server {
  readonly url: string;
  readonly port: number;
  readonly folder: string;
  start(): Promise<void>;
  kill(): Promise<void>;
  freeze(): void;
  /** Runs a command as the default user. */
  call(...args: string[]): Promise<unknown>;
}

/** A Redis on a loopback port, for one test. */
export async function startRedis(program: string, { persistent = false } = {}): Promise<Server> {
  const [port, folder] = [await freePort(), scratchFolder()];
  const settings = { bind: "127.0.0.1", port, dir: folder, save: "", requirepass: PASSWORD };
  const args = Object.entries({ ...settings, appendonly: persistent ? "yes" : "no" }).flatMap(([name, value]) => [
    `--${name}`,
    String(value),
  ]);
  let child: ChildProcess;

  async function start(): Promise<void> {
    let log = "";
    child = spawn(program, args);
    child.stdout?.on("data", (chunk) => {
      log += chunk;
    });
    await until(() => log.includes("Ready to accept connections"));
  }

  async function kill(): Promise<void> {
    if (child.kill("SIGKILL")) await once(child, "close");
  }

  async function call(command: string, ...args: string[]): Promise<unknown> {
    const redis = new Redis({ host: "127.0.0.1", port, password: PASSWORD });
    return redis.call(command, ...args).finally(() => redis.disconnect());
  }

  onTestFinished(kill);
  await start();
  const url = `redis://:${encodeURIComponent(PASSWORD)}@127.0.0.1:${port}`;
  return { url, port, folder, start, kill, call, freeze: () => void child.kill("SIGSTOP") };
}
