import type { ChildProcessWithoutNullStreams } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { createLoader, selectPlugins } from "@gaugekit/core/node";
import { createSimulator, expandSweep, readResults, type Sweep, type TaskResult } from "@gaugekit/simulate";
import { onTestFinished, vi } from "vitest";
import { ROOT, scratchFolder, startCli } from "../support/index.js";

export const PROBE = fileURLToPath(new URL("./probe-plugin.js", import.meta.url));
export const plugins = selectPlugins({ registry: join(ROOT, "plugins-registry.json"), plugins: [PROBE] });

export function words(text: string): string[] {
  return text.split(" ");
}

export function scratchFile(name = "results.csv"): string {
  return join(scratchFolder(), name);
}

/** Two points of a small code, under the probe decoder. */
export function probeSweep(shots: number, rest: Partial<Sweep> = {}): ReturnType<typeof expandSweep> {
  const noises = [0.01, 0.03].map((p) => ({ name: "depolarizing", p }));
  return expandSweep({ codes: [{ family: "tscc", size: 2 }], noises, decoders: [{ chain: "probe" }], shots, ...rest });
}

/** The same as a command, slowed by `pause` milliseconds a shot. */
export function probeCommand(shots: number, pause: number, out: string): string[] {
  const sweep = `simulate tscc --size 2 --p 0.01,0.03 --decoder probe --seed 5 --shots ${shots} --pause ${pause}`;
  return [...words(sweep), "--plugin", PROBE, "--out", out];
}

/** The error model of a repetition code of this distance, whose bits flip with probability p. */
export function repetitionModel(distance: number, p: number): string {
  const targets = (bit: number): string =>
    [bit > 0 ? `D${bit - 1}` : "L0", bit < distance - 1 ? `D${bit}` : ""].join(" ");
  return Array.from({ length: distance }, (_, bit) => `error(${p}) ${targets(bit)}\n`).join("");
}

/** What must not depend on how a study was run. */
export function countsOf(results: readonly TaskResult[]): unknown[] {
  return results
    .toSorted((a, b) => Number(a.metadata.p) - Number(b.metadata.p))
    .map(({ shots, errors, discards, customCounts }) => ({ shots, errors, discards, customCounts }));
}

export function countsIn(...files: string[]): unknown[] {
  return countsOf(readResults(files).results);
}

/** The counts of {@link probeCommand} by one plain loop, with no threads or file. */
export async function unbroken(shots: number, maxErrors?: number, chain = "probe", size = 2): Promise<unknown[]> {
  const code = { family: "tscc", size };
  const kit = await createLoader(plugins).kitFor({ code, noise: "depolarizing", decoders: [chain] });
  return [0.01, 0.03].map((p) => {
    const decoder = kit.decoder(chain, kit.code("tscc", code), kit.noise("depolarizing", p));
    const counts = createSimulator(decoder).run({ seed: 5, from: 0, to: shots, maxErrors });
    return { shots: counts.shots, errors: counts.errors, discards: 0, customCounts: counts.customCounts };
  });
}

export function rowsIn(file: string): string[] {
  return existsSync(file) ? readFileSync(file, "utf8").split("\n").slice(1, -1) : [];
}

/** As a tool that only adds rows up would see it. */
export function shotsIn(file: string): number {
  return rowsIn(file).reduce((sum, row) => sum + Number.parseInt(row, 10), 0);
}

export function until(condition: () => boolean | Promise<boolean>): Promise<unknown> {
  return vi.waitUntil(condition, { timeout: 90_000, interval: 25 });
}

export interface Running {
  readonly child: ChildProcessWithoutNullStreams;
  /** The standard output and error so far. */
  output: string;
  readonly status: Promise<number | null>;
}

/** Starts a command that is killed, at the latest, when the test ends. */
export function launch(args: readonly string[], env?: Record<string, string>): Running {
  const child = startCli(args, { env });
  const running: Running = { child, output: "", status: new Promise((resolve) => child.on("close", resolve)) };
  for (const stream of [child.stdout, child.stderr]) {
    stream.on("data", (chunk) => {
      running.output += chunk;
    });
  }
  onTestFinished(() => void child.kill("SIGKILL"));
  return running;
}

export async function moreRows(file: string, count: number): Promise<void> {
  const wanted = rowsIn(file).length + count;
  await until(() => rowsIn(file).length >= wanted);
}
