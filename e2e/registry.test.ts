import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createLoader, selectPlugins } from "@gaugekit/core/node";
import { expect, test } from "vitest";
import { cliOutput, expectRefusal, ROOT, runCli, scratchFolder } from "./support/index.js";
import { repetitionPlugin } from "./support/repetition-plugin.js";

const REGISTRY = join(ROOT, "plugins-registry.json");
const { plugins: builtIn } = JSON.parse(readFileSync(REGISTRY, "utf8"));
const TSCC = ["info", "tscc", "--size", "4"];

function project(plugins) {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "plugins-registry.json"), JSON.stringify({ plugins }));
  writeFileSync(join(cwd, "repetition.mjs"), repetitionPlugin);
  writeFileSync(join(cwd, "throws.mjs"), 'throw new Error("boom");');
  return { cwd, flags: ["--registry", join(cwd, "plugins-registry.json")] };
}

test("every built-in entry lists exactly what its plugin provides", async () => {
  expect(builtIn.filter((entry) => !entry.provides)).toEqual([]);
  // The loader refuses a plugin that differs from its entry.
  const { kit, failures } = await createLoader(selectPlugins({ registry: REGISTRY })).loadAll();
  expect(failures).toEqual([]);
  expect(kit.plugins).toHaveLength(builtIn.length);
});

test("a task loads one family", async () => {
  const loader = createLoader(selectPlugins({ registry: REGISTRY }));
  const kit = await loader.kitFor({ code: { family: "tscc" }, noise: "depolarizing", decoders: ["paper", "default"] });
  expect(kit.plugins.map(({ id }) => id)).toEqual(["lattices", "matching", "decoders", "noise", "code-tscc"]);
});

test("the registry decides what loads, whatever a plugin includes", () => {
  const { flags } = project(
    builtIn.filter(({ id }) => id !== "matching").map((entry) => ({ ...entry, enabled: entry.id !== "code-cubic" })),
  );
  expect(cliOutput([...flags, "list"])).not.toMatch(/\[(code-cubic|matching)\]/);
  expectRefusal(["info", "cubic", "--size", "3", ...flags], /"code-cubic".* is disabled/);
  expectRefusal(["decode", "tscc", "--size", "4", "--decoder", "paper", ...flags], /Unknown base decoder "mwpm"/);
});

test("a plugin's schema gives flags and help", () => {
  const { cwd } = project([]);
  const plugin = ["--plugin", join(cwd, "repetition.mjs")];
  const output = cliOutput(["export", "repetition", "--size", "3", "--check-type", "X", ...plugin]);
  expect(JSON.parse(output).gauge).toEqual(["X0*X1", "X1*X2"]);
  expect(cliOutput([...plugin, "info", "--help"])).toMatch(/--check-type <X\|Z> +family repetition: the checks/);
});

test("worker threads load the registry's plugins", () => {
  const { flags } = project([...builtIn, { path: "repetition.mjs" }]);
  const sweep = ["--size", "5", "--noise", "bit-flip", "--p", "0.1", "--shots", "2000", "--workers", "2"];
  expect(cliOutput(["simulate", "repetition", ...sweep, ...flags])).toMatch(/2,?000/);
});

test("a broken plugin stops only the commands that need it", () => {
  const { flags } = project([...builtIn, { path: "throws.mjs" }]);
  const warning = expect.stringMatching(/^warning: .*throws.mjs: boom/);
  expect(runCli([...TSCC, ...flags])).toMatchObject({ status: 0, stderr: warning });
  expect(expectRefusal(["list", ...flags], /throws.mjs: boom/).stdout).toContain("tscc");
});

test("a registry in the working folder is pointed out, and not run", () => {
  const { cwd } = project([{ path: "throws.mjs" }]);
  expect(runCli(TSCC, { cwd })).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^warning: .*not used.*\n$/),
  });
});

test("predict reads no registry", () => {
  const { cwd } = project([]);
  writeFileSync(join(cwd, "model.dem"), "error(0.1) D0 L0\n");
  const args = ["predict", "--dem", "model.dem", "--in_format", "01", "--out_format", "01"];
  expect(runCli(args, { cwd, input: "1\n0\n" })).toMatchObject({ status: 0, stdout: "1\n0\n", stderr: "" });
});
