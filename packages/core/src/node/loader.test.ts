import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { CORE_RANGE } from "../version.js";
import { createLoader, importPlugin, selectPlugins } from "./index.js";

const top = mkdtempSync(join(tmpdir(), "gaugekit-loader-"));
afterAll(() => rmSync(top, { recursive: true }));

const plugin = (id, lists = "") => `{ id: "${id}", core: "${CORE_RANGE}", ${lists} }`;
const family = (name, more = "") =>
  `families: [{ name: "${name}", summary: "", ${more} build: () => ({ n: 2, generators: ["Z0*Z1"] }) }],`;
const link = (name, more = "") => `{ name: "${name}", summary: "", ${more} compile: () => ({ correct() {} }) }`;
const needs = (name) => `needs: { kind: "matching-graph", default: "${name}" },`;
const solver = (name) => `baseDecoders: [${link(name, 'solves: "matching-graph",')}]`;
const code = (name) => ({ code: { family: name, size: 1 } });
const ids = (kit) => kit.plugins.map(({ id }) => id);

function project(files, plugins) {
  const folder = mkdtempSync(join(top, "project-"));
  for (const [name, content] of Object.entries({ ...files, "registry.json": { plugins } })) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), typeof content === "string" ? content : JSON.stringify(content));
  }
  return folder;
}

function open(files, plugins) {
  const selection = selectPlugins({ registry: join(project(files, plugins), "registry.json") });
  const warnings = [];
  // The selection must survive the trip to a worker thread.
  const loader = createLoader(JSON.parse(JSON.stringify(selection)), { onWarning: (text) => warnings.push(text) });
  return { loader, warnings };
}

const good = { "good.mjs": `export default ${plugin("good", family("pair"))}` };

describe("finding a plugin", () => {
  const body = plugin("p", family("pair"));
  const exports = { ".": { import: "./lib/main.js" } };
  const modern = (folder) => ({
    [`${folder}/package.json`]: { name: "my-codes", version: "2.3.4", type: "module", exports },
    [`${folder}/lib/main.js`]: `export default ${body}`,
  });

  test.each([
    ["a package that can only be imported", modern("node_modules/my-codes"), { package: "my-codes" }, "2.3.4"],
    ["a folder with an exports map", modern("mine"), { path: "mine" }, "2.3.4"],
    [
      "a CommonJS folder",
      { "old/package.json": { version: "1.0.0", main: "lib" }, "old/lib.js": `module.exports = ${body}` },
      { path: "./old" },
      "1.0.0",
    ],
    ["a factory", { "p.mjs": `export default (host) => host.definePlugin(${body})` }, { path: "p.mjs" }],
    ["the only named export", { "p.mjs": `export const x = ${body}, y = 1` }, { path: "p.mjs" }],
    ["a chosen export", { "p.mjs": `export const x = ${plugin("q")}, y = ${body}` }, { path: "p.mjs", export: "y" }],
  ])("%s", async (_, files, entry, version?) => {
    const kit = await open(files, [entry]).loader.kitFor(code("pair"));
    expect(kit.plugins.map(({ id, version }) => [id, version])).toEqual([["p", version]]);
    expect(kit.code("pair", { size: 1 }).k).toBe(1);
  });

  test("importPlugin keeps what a plugin includes, and the registry ignores it", async () => {
    const files = {
      "p.mjs": `export default ${plugin("p", `${family("own")} includes: [${body.replace('"p"', '"q"')}]`)}`,
    };
    expect((await importPlugin(join(project(files, []), "p.mjs"))).includes).toHaveLength(1);
    const { loader } = open(files, [{ path: "p.mjs" }]);
    expect(ids(await loader.kitFor(code("own")))).toEqual(["p"]);
    await expect(loader.kitFor(code("pair"))).rejects.toThrow(/Unknown family "pair"/);
  });
});

describe("laziness", () => {
  const files = {
    "f.mjs": `export default ${plugin("f", family("pair", 'paperDecoder: "outer",'))}`,
    "outer.mjs": `export default ${plugin("outer", `decoders: [${link("outer", needs("fast"))}]`)}`,
    "best.mjs": `export default ${plugin("best", `decoders: [${link("best", "preference: 1,")}]`)}`,
    "fast.mjs": `export default ${plugin("fast", solver("fast"))}`,
    "slow.mjs": `export default ${plugin("slow", solver("slow"))}`,
    "other.mjs": 'throw new Error("was loaded")',
  };
  const entries = [
    { path: "f.mjs", provides: { families: ["pair"] } },
    { path: "outer.mjs", provides: { decoders: ["outer"] } },
    { path: "best.mjs", provides: { decoders: ["best"] } },
    { path: "fast.mjs", provides: { baseDecoders: ["fast"] } },
    { path: "slow.mjs", provides: { baseDecoders: ["slow"] } },
    { path: "other.mjs", provides: { families: ["other"], decoders: ["others"] } },
  ];

  test.each([
    ["paper", ["f", "outer", "fast"], ["outer", "fast"]],
    ["paper:slow", ["f", "outer", "slow"], ["outer", "slow"]],
    ["best", ["f", "best"], ["best"]],
    ["default", ["f", "outer", "best", "fast"], ["default"]],
  ])("%s loads only its links", async (chain, plugins, links) => {
    const { loader, warnings } = open(files, entries);
    expect(ids(await loader.kitFor({ ...code("pair"), decoders: [chain] }))).toEqual(plugins);
    expect(await loader.links(chain, "pair")).toEqual(links);
    expect(warnings).toEqual([]);
  });

  test("offers the nearest of the names that were never loaded", async () => {
    await expect(open(files, entries).loader.kitFor(code("othre"))).rejects.toThrow(/Did you mean "other"/);
  });

  test("a disabled plugin is gone, also as a default link", async () => {
    const { loader } = open(files, entries.with(3, { ...entries[3], enabled: false }));
    await expect(loader.links("paper", "pair")).rejects.toThrow(/"fast".*fast\.mjs is disabled/);
    expect(await loader.links("paper:slow", "pair")).toEqual(["outer", "slow"]);
    expect(await loader.names("baseDecoders")).toEqual(["slow"]);
  });
});

describe.each([
  ["throws", 'throw new Error("boom")', {}, /bad\.mjs: boom/],
  ["has a factory that throws", 'export default () => { throw new Error("boom") }', {}, /bad\.mjs.*boom/],
  ["needs another core", 'export default { id: "old", core: "^99" }', {}, /"old" needs @gaugekit\/core \^99/],
  ["repeats an id", `export default ${plugin("good", family("broken"))}`, {}, /Two plugins have the id "good"/],
  ["exports no plugin", "export const x = 1", {}, /bad\.mjs: it has no default export/],
  ["has another id", `export default ${plugin("b")}`, { id: "a" }, /"a" .*its id is "b"/],
  ["is not installed", "", { path: undefined, package: "not-here" }, /not-here: no such package/],
  ["is not there", "", { path: "gone" }, /gone: there is no such folder/],
  ["is not built", "", { path: "." }, /index\.js is missing. Build/],
  ["is listed wrongly", `export default ${plugin("b")}`, { provides: { families: ["broken"] } }, /defines \[\]/],
])("a plugin that %s", (_, source, entry, message) => {
  const setUp = () => open({ ...good, "bad.mjs": source }, [{ path: "good.mjs" }, { path: "bad.mjs", ...entry }]);

  test("is named where it is needed", async () => {
    await expect(setUp().loader.kitFor(code("broken"))).rejects.toThrow(message);
    const { kit, failures } = await setUp().loader.loadAll();
    expect(ids(kit)).toEqual(["good"]);
    expect(failures.map((failure) => failure.message)).toEqual([expect.stringMatching(message)]);
  });

  test("stops nothing else", async () => {
    const { loader, warnings } = setUp();
    await loader.kitFor(code("pair"));
    expect(ids(await loader.kitFor(code("pair")))).toEqual(["good"]);
    expect(warnings).toEqual("provides" in entry ? [] : [expect.stringMatching(message)]);
  });
});

test("a name that two plugins define is refused, not given to either", async () => {
  const files = { ...good, "rival.mjs": `export default ${plugin("rival", family("pair"))}` };
  const { loader } = open(files, [{ path: "good.mjs", provides: { families: ["pair"] } }, { path: "rival.mjs" }]);
  await expect(loader.kitFor(code("pair"))).rejects.toThrow(/"good" and "rival" both define the family "pair"/);
});

test("a name from data never loads a module", async () => {
  const folder = project(good, []);
  const loader = createLoader(selectPlugins({ registry: join(folder, "registry.json") }));
  await expect(loader.kitFor(code(join(folder, "good.mjs")))).rejects.toThrow(/Unknown family/);
});

test.each([
  [[{ package: "a", path: "b" }], /plugins\[0\] must be an object with either/],
  [["a"], /plugins\[0\] must be an object with either/],
  [[{ package: "a", enable: false }], /unknown key "enable"/],
  [[{ package: "a", enabled: "no" }], /enabled must be boolean/],
  [undefined, /required property 'plugins'/],
])("refuses a bad registry (%#)", (plugins, message) => {
  expect(() => open({}, plugins)).toThrow(message);
});
