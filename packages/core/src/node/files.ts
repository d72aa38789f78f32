import { closeSync, openSync, readSync } from "node:fs";
import { GaugekitError, InputError, LimitError, messageOf } from "../errors.js";
import { decodeText, parseJson } from "../input/text.js";

const MAX_TEXT_MEBIBYTES = 256;
const CHUNK_BYTES = 1 << 16;

const BAD_PATHS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or folder",
  EISDIR: "it is a folder, not a file",
  ENOTDIR: "a part of its path is not a folder",
  ENAMETOOLONG: "its name is too long",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
};

const FAILURES: Readonly<Record<string, string>> = {
  ENOSPC: "the disk is full. Free some space and try again",
  EDQUOT: "the disk quota is used up. Free some space and try again",
  EFBIG: "the file is past the size that the system allows",
  EROFS: "the file system is read-only",
};

/** Turns a system error into one for the user, which names the file. */
export function fileError(error: unknown, action: "read" | "write", path: string): GaugekitError {
  const code = (error as { code?: string } | undefined)?.code ?? "";
  const message = `Cannot ${action} ${path}: ${BAD_PATHS[code] ?? FAILURES[code] ?? messageOf(error)}.`;
  const options = { cause: error };
  return code in BAD_PATHS ? new InputError(message, options) : new GaugekitError("environment", message, options);
}

/**
 * Hands out a file in chunks, each valid until the next is asked for. A pipe or a device does not tell its size, and
 * may have no end.
 */
export function* readChunksSync(path: string): Generator<Uint8Array, void> {
  let file: number | undefined;
  try {
    file = openSync(path, "r");
    const buffer = new Uint8Array(CHUNK_BYTES);
    for (let length = readSync(file, buffer); length > 0; length = readSync(file, buffer)) {
      yield buffer.subarray(0, length);
    }
  } catch (error) {
    throw fileError(error, "read", path);
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

/** The text of a UTF-8 or UTF-16 file of at most 256 MiB, without its byte-order mark and with `\n` line ends. */
export function readTextFile(path: string): string {
  const chunks: Uint8Array[] = [];
  let total = 0;
  for (const chunk of readChunksSync(path)) {
    total += chunk.length;
    if (total > MAX_TEXT_MEBIBYTES * 2 ** 20) {
      throw new LimitError(`${path} is past the limit of ${MAX_TEXT_MEBIBYTES} MiB for a text file.`);
    }
    chunks.push(chunk.slice());
  }
  return decodeText(Buffer.concat(chunks), path);
}

export function readJsonFile(path: string): unknown {
  return parseJson(readTextFile(path), path);
}
