import { spawnSync } from "node:child_process";
import { mkdtempSync, realpathSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { TestProject } from "vitest/node";

declare module "vitest" {
  interface ProvidedContext {
    runFolder: string;
  }
}

export default function setUp(project: TestProject): () => void {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "gaugekit-test-")));
  project.provide("runFolder", folder);
  // The system's rm is several times faster than Node's on installed packages.
  return () => void spawnSync("rm", ["-rf", folder]);
}
