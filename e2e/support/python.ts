import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { ROOT } from "./cli.js";

/** Python then imports the package from the checkout, and leaves no files there. */
export function pythonEnvironment(): NodeJS.ProcessEnv {
  return { ...process.env, PYTHONPATH: join(ROOT, "packages/python"), PYTHONDONTWRITEBYTECODE: "1", MPLBACKEND: "agg" };
}

/** Why Python's tests and examples cannot run, if they cannot. */
export function missingForPython(): string | undefined {
  const script =
    "from importlib.util import find_spec; exit(not all(map(find_spec, ['pytest', 'sinter', 'pymatching'])))";
  if (spawnSync("python3", ["-c", script]).status === 0) return undefined;
  return "it needs python3 with the packages of .ci/requirements.txt";
}
