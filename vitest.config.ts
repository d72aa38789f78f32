import { defineConfig } from "vitest/config";
import { SummaryReporter } from "./e2e/support/summary-reporter.js";

export default defineConfig({
  test: {
    include: ["packages/*/src/**/*.test.ts", "e2e/**/*.test.ts"],
    globalSetup: "e2e/support/global-setup.ts",
    reporters: ["default", new SummaryReporter()],
    testTimeout: 120_000,
    hookTimeout: 300_000,
    // Node runs the built packages itself: hot loops are far slower through the test transform.
    server: { deps: { external: [/\/packages\/[^/]+\/dist\//] } },
  },
});
