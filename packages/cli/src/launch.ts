// The entry of the `gaugekit` program. Loading modules one by one takes longer than a small command, so the build also
// bundles this file with all that `--version` and plain matching need: see scripts/bundle.js.
import { writeSync } from "node:fs";
import { CORE_VERSION } from "@gaugekit/core/internal/version";
import { followParent, needsRestart, restart } from "./address-space.js";

function printVersion(): boolean {
  try {
    return writeSync(1, `${CORE_VERSION}\n`) > 0;
  } catch {
    // The full program knows how to wait for a stream, and how to report one that fails.
    return false;
  }
}

/** Gives the exit code. */
export async function launch(args: readonly string[]): Promise<number> {
  if (args.length === 1 && args[0] === "--version" && printVersion()) return 0;
  if (needsRestart()) return restart(args);
  followParent();
  const isMatching = args[0] === "predict" || args[0] === "count_mistakes";
  const exitCode = isMatching ? await (await import("./plain-matching.js")).runPlainMatching(args) : undefined;
  return exitCode ?? (await import("./main.js")).runCli(args);
}
