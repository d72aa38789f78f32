import { availableParallelism } from "node:os";
import { configDefaults, defineConfig } from "vitest/config";
import { UNDER_CI } from "./e2e/support/ci.js";
import { SlowFirst } from "./e2e/support/slow-first.js";
import { SummaryReporter } from "./e2e/support/summary-reporter.js";

export default defineConfig({
  test: {
    include: ["packages/*/src/**/*.test.ts", "e2e/**/*.test.ts"],
    // Installing from git and from a registry takes minutes, so only `.ci/run` does.
    exclude: [...configDefaults.exclude, ...(UNDER_CI ? [] : ["e2e/install-*"])],
    globalSetup: "e2e/support/global-setup.ts",
    reporters: ["default", new SummaryReporter()],
    // Files share their worker's loaded modules and compiled code, so no test may leave global state changed.
    isolate: false,
    maxWorkers: Math.min(availableParallelism(), 8),
    sequence: { sequencer: SlowFirst },
    testTimeout: 120_000,
    hookTimeout: 300_000,
    // Node runs the built packages itself: hot loops are far slower through the test transform.
    server: { deps: { external: [/\/packages\/[^/]+\/dist\//] } },
  },
});
