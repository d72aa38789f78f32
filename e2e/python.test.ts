import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { missingForPython, pythonEnvironment, ROOT, UNDER_CI } from "./support/index.js";

const TESTS = join(ROOT, "packages/python/tests");

test.for(["code", "decoder", "processes", "sinter"])(
  "the Python package: test_%s.py",
  { timeout: 400_000 },
  async (name, { skip }) => {
    const missing = missingForPython();
    if (missing && !UNDER_CI) skip(missing);
    const args = ["-m", "pytest", "-q", "-p", "no:cacheprovider", join(TESTS, `test_${name}.py`)];
    const { stdout, code } = await promisify(execFile)("python3", args, { env: pythonEnvironment() }).catch(
      (error) => error,
    );
    expect(code, stdout).toBeUndefined();
    expect(stdout).toMatch(/\d+ passed/);
  },
);
