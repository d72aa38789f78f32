import { createReadStream, promises, read, statSync, writeSync } from "node:fs";
import type { FileHandle } from "node:fs/promises";
import { isGaugekitError } from "@gaugekit/core";
import { fileError, readChunksSync } from "@gaugekit/core/internal/node/files";
import { removeIfInterrupted } from "./drafts.js";
import { reportFailure } from "./failure.js";

/** Resolves once the chunk is handed to the system, so that its buffer may be used again. */
export type Write = (chunk: string | Uint8Array) => Promise<void>;

function isStandard(path: string | undefined): path is undefined | "-" {
  return path === undefined || path === "-";
}

function endOnFailedOutput(error: NodeJS.ErrnoException): never {
  // A reader such as `head` closes the pipe when it has seen enough, which is no failure.
  process.exit(error.code === "EPIPE" ? 0 : reportFailure(fileError(error, "write", "the standard output")));
}

/**
 * Node's streams take a third as long to load as Node to start. So until they are opened, which every command but
 * plain matching does at once, the standard input and output are used through their descriptors.
 */
let areStreamsOpen = false;

export function openStandardStreams(): void {
  if (areStreamsOpen) return;
  areStreamsOpen = true;
  process.stdout.on("error", endOnFailedOutput);
  process.stderr.on("error", () => undefined);
}

/** Returns what is left for the stream, which knows how to wait for a full pipe and how to report a failure. */
function writeToDescriptor(bytes: Uint8Array): Uint8Array {
  try {
    return bytes.subarray(writeSync(1, bytes));
  } catch {
    return bytes;
  }
}

/** Writes to the standard output. */
export async function print(chunk: string | Uint8Array): Promise<void> {
  const rest = areStreamsOpen ? chunk : writeToDescriptor(typeof chunk === "string" ? Buffer.from(chunk) : chunk);
  if (rest.length === 0) return;
  openStandardStreams();
  await new Promise<void>((resolve) => {
    process.stdout.write(rest, (error) => (error ? endOnFailedOutput(error) : resolve()));
  });
}

async function* readStandardInput(): AsyncGenerator<Uint8Array> {
  const buffer = new Uint8Array(1 << 16);
  while (!areStreamsOpen) {
    const length = await new Promise<number>((resolve) => {
      read(0, buffer, 0, buffer.length, null, (error, count) => resolve(error ? -1 : count));
    });
    if (length === 0) return;
    if (length > 0) yield buffer.subarray(0, length);
    else openStandardStreams();
  }
  yield* process.stdin;
}

/** What messages call an input. */
export function inputName(path: string | undefined): string {
  return isStandard(path) ? "the standard input" : path;
}

/** The bytes of a file, or of the standard input for none or `-`. Each chunk is valid until the next is asked for. */
export async function* readChunks(path: string | undefined): AsyncGenerator<Uint8Array> {
  try {
    if (isStandard(path)) yield* readStandardInput();
    // A pipe must not block the thread, which may have answers to write or a signal to heed.
    else yield* statSync(path).isFile() ? readChunksSync(path) : createReadStream(path);
  } catch (error) {
    throw isGaugekitError(error) ? error : fileError(error, "read", inputName(path));
  }
}

/** Ends a wait of `readChunks` for the standard input, which would keep a failed command alive. */
export function stopReading(path: string | undefined): void {
  if (isStandard(path) && areStreamsOpen) process.stdin.destroy();
}

/** Lets the handlers of signals run amid a long computation. */
export function heedSignals(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve));
}

/**
 * Runs `produce` on a file, or on the standard output for none or `-`. A file is written beside
 * its place and moved there at the end, so that a failure or a signal leaves what was there before.
 */
export async function withOutput<Result>(
  path: string | undefined,
  produce: (write: Write) => Promise<Result>,
): Promise<Result> {
  if (isStandard(path)) return produce(print);
  // Node loads these on first use, which a command that writes no file is spared.
  const { open, realpath, rename, rm, stat } = promises;
  const fail = (error: unknown): never => {
    throw fileError(error, "write", path);
  };
  const existing = await stat(path).catch(() => undefined);
  // Devices and pipes cannot be replaced, nor can a file that a shell holds open as /dev/stdout.
  const inPlace = existing !== undefined && (!existing.isFile() || /^\/(dev\/(std|fd\/)|proc\/)/.test(path));
  const target = existing && !inPlace ? await realpath(path).catch(fail) : path;
  const draft = inPlace ? target : `${target}.${process.pid}.part`;
  const forget = inPlace ? undefined : removeIfInterrupted(draft);
  const file: FileHandle = await open(draft, inPlace ? "a" : "wx", existing?.mode).catch((error) => {
    forget?.();
    return fail(error);
  });
  try {
    const result = await produce((chunk) => file.writeFile(chunk).catch(fail));
    await file.close().catch(fail);
    if (!inPlace) await rename(draft, target).catch(fail);
    return result;
  } catch (error) {
    await file.close().catch(() => undefined);
    if (!inPlace) await rm(draft, { force: true });
    throw error;
  } finally {
    forget?.();
  }
}

/** As `withOutput`, for a file that need not be asked for. */
export function withOptionalOutput<Result>(
  path: string | undefined,
  produce: (write: Write | undefined) => Promise<Result>,
): Promise<Result> {
  return path === undefined ? produce(undefined) : withOutput(path, produce);
}

export function writeOutput(path: string | undefined, content: string | Uint8Array): Promise<void> {
  return withOutput(path, (write) => write(content));
}

/** Lines of left-aligned columns. */
export function formatTable(rows: readonly (readonly string[])[]): string {
  const widths: number[] = [];
  for (const row of rows) {
    for (const [column, cell] of row.entries()) widths[column] = Math.max(widths[column] ?? 0, cell.length);
  }
  const lines = rows.map((row) => row.map((cell, column) => cell.padEnd(widths[column])).join("  "));
  return lines.map((line) => `${line.trimEnd()}\n`).join("");
}
