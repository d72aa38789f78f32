import { closeSync, openSync, readSync } from "node:fs";
import { GaugekitError, InputError, LimitError, messageOf } from "../errors.js";
import { decodeText, parseJson } from "../input/text.js";

const MAX_TEXT_MEBIBYTES = 256;
const CHUNK_BYTES = 1 << 20;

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

/** Reads in chunks because a pipe or device does not tell its size, and may have no end. */
function readAtMost(path: string, limit: number): Buffer | undefined {
  const file = openSync(path, "r");
  try {
    const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
    const chunks: Buffer[] = [];
    for (let total = 0; total <= limit; ) {
      const length = readSync(file, buffer);
      if (length === 0) return Buffer.concat(chunks);
      chunks.push(Buffer.from(buffer.subarray(0, length)));
      total += length;
    }
    return undefined;
  } finally {
    closeSync(file);
  }
}

/** The text of a UTF-8 or UTF-16 file of at most 256 MiB, without its byte-order mark and with `\n` line ends. */
export function readTextFile(path: string): string {
  let bytes: Buffer | undefined;
  try {
    bytes = readAtMost(path, MAX_TEXT_MEBIBYTES * 2 ** 20);
  } catch (error) {
    throw fileError(error, "read", path);
  }
  if (!bytes) throw new LimitError(`${path} is past the limit of ${MAX_TEXT_MEBIBYTES} MiB for a text file.`);
  return decodeText(bytes, path);
}

export function readJsonFile(path: string): unknown {
  return parseJson(readTextFile(path), path);
}
