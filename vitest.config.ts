import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["packages/*/src/**/*.test.ts", "e2e/**/*.test.ts"],
    testTimeout: 120_000,
    hookTimeout: 300_000,
    // Node runs the built packages itself: hot loops are far slower through the test transform.
    server: { deps: { external: [/\/packages\/[^/]+\/dist\//] } },
  },
});
