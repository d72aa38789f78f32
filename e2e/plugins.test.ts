import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createLoader, selectPlugins } from "@gaugekit/core/node";
import { checkPlugin } from "@gaugekit/plugin-kit";
import { readResults } from "@gaugekit/simulate";
import { describe, expect, test } from "vitest";
import { readPage } from "./examples/markdown.js";
import { PageRunner } from "./examples/run-page.js";
import { saveFile } from "./examples/typescript.js";
import { CLI, cliOutput, expectRefusal, ROOT, runCli, scratchFolder } from "./support/index.js";
import { expectNewPluginWorks } from "./support/new-plugin.js";
import { packedProject } from "./support/packed.js";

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
  test("works from a checkout", () => expectNewPluginWorks(CLI), 600_000);

  test("overwrites nothing, and takes no name that is in use", () => {
    const folder = scratchFolder();
    expectRefusal(["plugin", "new", "tscc", "--out", folder], /already called tscc/);
    const mine = saveFile(join(folder, "package.json"), "mine");
    expectRefusal(["plugin", "new", "compass", "--out", folder], /not empty/);
    expect(readFileSync(mine, "utf8")).toBe("mine");
  });
});

/** The chance that matching fails a Bacon-Shor code of odd size under bit flips: most rows hold an odd number. */
function exactFailureRate(size, p) {
  const odd = (1 - (1 - 2 * p) ** size) / 2;
  let rate = 0;
  for (let rows = 0, ways = 1; rows <= size; ways = (ways * (size - rows)) / ++rows) {
    if (2 * rows > size) rate += ways * odd ** rows * (1 - odd) ** (size - rows);
  }
  return rate;
}

test("the guide's plugin builds against the packed packages, and simulates on two workers", async () => {
  const { cli } = await packedProject();
  const folder = scratchFolder();
  await new PageRunner({ folder, cli, building: true }).run(readPage("docs/plugins.md"));

  const simulate = (workers) => {
    const out = join(folder, `${workers}.csv`);
    const sweep = "bacon-shor --size 5 --noise bit-flip --p 0.04 --decoder paper --shots 40000 --seed 1".split(" ");
    cliOutput(["simulate", ...sweep, "--workers", workers, "--plugin", "./bacon-shor", "--out", out], {
      cli,
      cwd: folder,
    });
    return readResults([out]).results[0];
  };
  const { shots, errors, decoder } = simulate("2");
  expect({ shots, decoder }).toEqual({ shots: 40_000, decoder: "rows-and-columns:mwpm" });
  const expected = shots * exactFailureRate(5, 0.04);
  expect(Math.abs(errors - expected)).toBeLessThan(4 * Math.sqrt(expected));
  expect(simulate("1").errors).toBe(errors);
}, 900_000);
