import { mkdtempSync } from "node:fs";
import { join } from "node:path";
import { inject } from "vitest";

/** The folder that all test files of one run share. */
export function runFolder(): string {
  return inject("runFolder");
}

/** An empty folder outside the checkout, which is removed after the run. */
export function scratchFolder(): string {
  return mkdtempSync(join(runFolder(), "scratch-"));
}
