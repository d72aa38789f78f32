import { readFileSync, statSync } from "node:fs";
import { InputError, isGaugekitError, LimitError } from "@gaugekit/core";
import { fileError } from "@gaugekit/core/node";

const MAX_MEBIBYTES = 256;

/** The bytes of a results file or a pipe. Resuming needs them as they are, not decoded. */
export function readFileBytes(path: string): Uint8Array {
  try {
    const stats = statSync(path);
    if (stats.isCharacterDevice() || stats.isBlockDevice()) throw new InputError(`${path} is a device, not a file.`);
    if (stats.size <= MAX_MEBIBYTES * 2 ** 20) return readFileSync(path);
    throw new LimitError(`${path} is past the limit of ${MAX_MEBIBYTES} MiB. Shorten it with sinter combine.`);
  } catch (error) {
    throw isGaugekitError(error) ? error : fileError(error, "read", path);
  }
}
