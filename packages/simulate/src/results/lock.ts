import { createHash, randomBytes } from "node:crypto";
import { readdirSync, readFileSync, readlinkSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { basename, dirname, join } from "node:path";
import { GaugekitError } from "@gaugekit/core";

const HEARTBEAT_SECONDS = 5;
/** A process on another machine cannot be looked up, so its claim lapses once it is this old. */
const LAPSE_SECONDS = 30;
const CLAIM = /^\.lock-([0-9a-f]{8})-(\d+)-(\d+)-[0-9a-f]+$/;

function attempt<Result>(act: () => Result): Result | undefined {
  try {
    return act();
  } catch {
    return undefined;
  }
}

/** Process ids mean something only on one host and, with containers, in one namespace. */
function machineId(): string {
  const namespace = attempt(() => readlinkSync("/proc/self/ns/pid"));
  return createHash("sha256").update(`${hostname()} ${namespace}`).digest("hex").slice(0, 8);
}

/** Linux tells a process's state, and its start time, which sets it apart from a later one with its id. */
function inspect(pid: number): { isZombie: boolean; started: string } | undefined {
  const stat = attempt(() => readFileSync(`/proc/${pid}/stat`, "latin1"));
  const fields = stat?.slice(stat.lastIndexOf(")") + 2).split(" ");
  return fields && { isZombie: fields[0] === "Z", started: fields[19] };
}

function isRunning(pid: number, started: string): boolean {
  const seen = inspect(pid);
  if (seen) return !seen.isZombie && seen.started === started;
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

/** Says who holds a claim, unless it is stale. */
function holderOf(claim: string, [, machine, pid, started]: RegExpExecArray): string | undefined {
  if (machine === machineId()) return isRunning(Number(pid), started) ? `process ${pid}` : undefined;
  const age = Date.now() - (statSync(claim, { throwIfNoEntry: false })?.mtimeMs ?? 0);
  if (age > 1000 * LAPSE_SECONDS) return undefined;
  return `process ${pid} on another machine (if that has died, its lock lapses in ${LAPSE_SECONDS} s)`;
}

/**
 * Makes this process the one writer of `path`, until the result is called. Each writer leaves a
 * claim of its own beside the file and then looks for rivals, so a stale one can be removed without a race.
 */
export function lockFile(path: string, shownAs: string): () => void {
  const [folder, name] = [dirname(path), basename(path)];
  const owner = [machineId(), process.pid, inspect(process.pid)?.started ?? 0, randomBytes(3).toString("hex")];
  const own = join(folder, `${name}.lock-${owner.join("-")}`);
  writeFileSync(own, "", { flag: "wx" });
  const touch = (): void => attempt(() => utimesSync(own, new Date(), new Date()));
  const heartbeat = setInterval(touch, 1000 * HEARTBEAT_SECONDS).unref();
  const release = (): void => {
    clearInterval(heartbeat);
    attempt(() => rmSync(own));
  };
  for (const entry of readdirSync(folder)) {
    const claim = join(folder, entry);
    const match = entry.startsWith(name) && claim !== own && CLAIM.exec(entry.slice(name.length));
    if (!match) continue;
    const holder = holderOf(claim, match);
    if (holder) {
      release();
      throw new GaugekitError(
        "environment",
        `${shownAs} is being written by ${holder}. Wait for it to end, or write to another file.`,
      );
    }
    attempt(() => rmSync(claim));
  }
  return release;
}
