import { type ChildProcessWithoutNullStreams, spawn, spawnSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect } from "vitest";
import { runOnThread } from "./cli-thread.js";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const CLI = join(ROOT, "packages/cli/bin/gaugekit.js");

export interface RunOptions {
  readonly input?: string | Uint8Array;
  readonly cwd?: string;
  /** Added to this process's environment. */
  readonly env?: Record<string, string>;
  /** Another installation's entry point. */
  readonly cli?: string;
}

export interface Run {
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
  /** The standard output, for binary formats. */
  readonly bytes: Buffer;
}

/** Plain matching starts from a bundle of its own, and a plugin outside the checkout may be edited between two calls. */
function needsProcess(args: readonly string[]): boolean {
  const isMatching = args[0] === "predict" || args[0] === "count_mistakes";
  if (isMatching && !args.includes("--decoder")) return true;
  return args.some((arg, at) =>
    arg === "--plugin"
      ? !args[at + 1]?.startsWith(ROOT)
      : /^(plugin|worker|--(version|plugin|registry|queue)(=.*)?|\/dev\/.*)$/.test(arg),
  );
}

/** On a thread that stays loaded, unless the command needs a process of its own. */
export function runCli(args: readonly string[], { input, cwd = ROOT, env, cli = CLI }: RunOptions = {}): Run {
  const settings = { input, cwd, env: { ...process.env, ...env }, maxBuffer: 2 ** 28, timeout: 300_000 };
  const { status, stdout, stderr } =
    env || cli !== CLI || needsProcess(args)
      ? spawnSync(process.execPath, [cli, ...args], settings)
      : runOnThread(args, settings);
  const bytes = Buffer.from(stdout);
  return { status, stdout: bytes.toString(), stderr: Buffer.from(stderr).toString(), bytes };
}

/** The standard output of a command that must succeed. */
export function cliOutput(args: readonly string[], options?: RunOptions): string {
  const { status, stdout, stderr } = runCli(args, options);
  expect(status, `gaugekit ${args.join(" ")}\n${stderr}`).toBe(0);
  return stdout;
}

/** Asserts exit code 2 with one error message and no stack trace. */
export function expectRefusal(args: readonly string[], message: RegExp | string, options?: RunOptions): Run {
  const run = runCli(args, options);
  expect(run.status, `gaugekit ${args.join(" ")}\n${run.stderr}`).toBe(2);
  expect(run.stderr).toMatch(message);
  expect(run.stderr.match(/^error: /gm), run.stderr).toHaveLength(1);
  expect(run.stderr).not.toMatch(/^\s+at /m);
  return run;
}

export function startCli(args: readonly string[], options: RunOptions = {}): ChildProcessWithoutNullStreams {
  const { cwd = ROOT, env, cli = CLI } = options;
  return spawn(process.execPath, [cli, ...args], { cwd, env: { ...process.env, ...env } });
}
