import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createLoader, selectPlugins } from "@gaugekit/core/node";
import { checkPlugin } from "@gaugekit/plugin-kit";
import { describe, expect, test } from "vitest";
import { saveFile } from "./examples/typescript.js";
import { cliOutput, expectRefusal, ROOT, runCli, scratchFolder } from "./support/index.js";

const { kit, failures } = await createLoader(
  selectPlugins({ registry: join(ROOT, "plugins-registry.json") }),
).loadAll();

describe("the built-in plugins", () => {
  test("all load", () => expect(failures).toEqual([]));

  test.each(kit.plugins)("$id conforms", (plugin) => {
    const { results } = checkPlugin(plugin, { plugins: kit.plugins });
    const excused = ({ check, detail }) => check === "options" && detail.startsWith("No case sets");
    expect(results.filter((result) => result.status !== "passed" && !excused(result))).toEqual([]);
    expect(results.length).toBeGreaterThan(5);
  });
});

describe("plugin check", () => {
  const moduleWith = (stabilizers) =>
    saveFile(
      join(scratchFolder(), "plugin.mjs"),
      `const build = () => ({ n: 2, generators: ["XX", "ZZ"], stabilizers: ${JSON.stringify(stabilizers)} });
       export default { id: "bell", core: "*", families: [{ name: "bell", summary: "", sized: false, build }] };`,
    );

  test("exits 0 for a sound plugin, 1 for a broken one and 2 for a missing one", () => {
    expect(cliOutput(["plugin", "check", moduleWith(["XX", "ZZ"])])).toMatch(/^bell: \d+ passed, 0 failed/m);
    const { status, stdout } = runCli(["plugin", "check", moduleWith(["XX"]), "--json"]);
    expect(status).toBe(1);
    expect(JSON.parse(stdout).results).toContainEqual(
      expect.objectContaining({ check: "complete stabilizers", status: "failed" }),
    );
    expectRefusal(["plugin", "check", join(scratchFolder(), "none")], /Cannot load the plugin/);
  });
});

describe("plugin new", () => {
  test("overwrites nothing, and takes no name that is in use", () => {
    const folder = scratchFolder();
    expectRefusal(["plugin", "new", "tscc", "--out", folder], /already called tscc/);
    const mine = saveFile(join(folder, "package.json"), "mine");
    expectRefusal(["plugin", "new", "compass", "--out", folder], /not empty/);
    expect(readFileSync(mine, "utf8")).toBe("mine");
  });
});
