// V8 reserves 10 GB of address space for each WebAssembly memory, and lets the processor catch accesses out of bounds.
// Under `ulimit -v`, which batch schedulers set, that fails. Node has a flag for explicit bounds checks, but reads it
// only as it starts, so under a limit the command starts itself again with the flag.
import type { StdioOptions } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

const FLAG = "--disable-wasm-trap-handler";
const IS_RESTARTED = "GAUGEKIT_RESTARTED";
const FORWARDED: readonly NodeJS.Signals[] = ["SIGINT", "SIGTERM", "SIGHUP"];
/** How V8 and the C++ runtime end a process that is refused memory. */
const FATAL: readonly NodeJS.Signals[] = ["SIGABRT", "SIGTRAP", "SIGILL"];

/** In bytes. Only Linux enforces one. */
export function addressSpaceLimit(): number {
  try {
    return Number(/^Max address space +(\d+)/m.exec(readFileSync("/proc/self/limits", "utf8"))?.[1] ?? Infinity);
  } catch {
    return Infinity;
  }
}

export function needsRestart(): boolean {
  if (addressSpaceLimit() === Infinity) return false;
  const hasFlag = process.execArgv.includes(FLAG) || process.env.NODE_OPTIONS?.includes(FLAG);
  return !hasFlag && process.allowedNodeEnvironmentFlags.has(FLAG);
}

/** The standard streams, the descriptors that arguments such as `/dev/fd/3` name, and a channel to the parent. */
function streamsFor(args: readonly string[]): StdioOptions {
  const named = args.map((arg) => Number(/\/(?:dev|proc\/self)\/fd\/(\d{1,4})$/.exec(arg)?.[1] ?? 0));
  const shared = (descriptor: number): boolean =>
    descriptor <= 2 || (named.includes(descriptor) && existsSync(`/dev/fd/${descriptor}`));
  const length = Math.max(2, ...named) + 1;
  return [...Array.from({ length }, (_, descriptor) => (shared(descriptor) ? descriptor : ("ignore" as const))), "ipc"];
}

/** Runs the command in a child process with the flag, and ends as that does. */
export async function restart(args: readonly string[]): Promise<number> {
  const { spawn } = await import("node:child_process");
  const env = {
    // The C library would reserve 64 MB for each thread's own heap.
    MALLOC_ARENA_MAX: "2",
    ...process.env,
    NODE_OPTIONS: `${process.env.NODE_OPTIONS ?? ""} ${FLAG}`,
    [IS_RESTARTED]: "1",
  };
  const child = spawn(process.execPath, [...process.execArgv, process.argv[1], ...args], {
    stdio: streamsFor(args),
    env,
  });
  const forward = (signal: NodeJS.Signals): boolean => child.kill(signal);
  for (const signal of FORWARDED) process.on(signal, forward);
  const ending = await new Promise<number | NodeJS.Signals | Error>((resolve) => {
    child.on("error", resolve).on("exit", (code, signal) => resolve(signal ?? code ?? 1));
  });
  for (const signal of FORWARDED) process.off(signal, forward);
  if (typeof ending === "number") return ending;
  if (typeof ending === "string" && !FATAL.includes(ending)) process.kill(process.pid, ending);
  const limit = `ulimit -v is ${addressSpaceLimit() / 1024} kB`;
  process.stderr.write(
    `error: Node stopped (${ending}), most likely for want of memory: ${limit}. Raise it, or use a smaller input or fewer workers.\n`,
  );
  return 2;
}

/** A restarted command stops if its parent is killed outright, which leaves no chance to forward a signal. */
export function followParent(): void {
  if (process.env[IS_RESTARTED] === undefined) return;
  delete process.env[IS_RESTARTED];
  process.on("disconnect", () => process.kill(process.pid, "SIGTERM"));
  process.channel?.unref();
}
