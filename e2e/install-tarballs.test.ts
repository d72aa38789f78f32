import { readdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, join } from "node:path";
import { checkPackage, createPackageFromTarballData } from "@arethetypeswrong/core";
import { publint } from "publint";
import { formatMessage } from "publint/utils";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { readPage } from "./examples/markdown.js";
import { PageRunner } from "./examples/run-page.js";
import { CLI, scratchFolder } from "./support/index.js";
import { expectMainJob } from "./support/main-job.js";
import { createProject, execute, packedProject, publicManifests } from "./support/packed.js";

/** Needed by a dependency's types or as its peer, and so never imported by name. */
const PEERS = { graphology: "graphology-types", bullmq: "ioredis" };
const DECODING = ["@gaugekit/decoders", "@gaugekit/matching", "@gaugekit/noise"];
/** The packages are ES modules only. */
const COMMONJS_RESOLUTIONS = ["node10", "node16-cjs"];

function importedPackages(folder, files) {
  const specifiers = files
    .filter((file) => /^(dist|bin)\/.*\.(js|d\.ts)$/.test(file))
    .flatMap((file) => ts.preProcessFile(readFileSync(join(folder, file), "utf8")).importedFiles)
    .map(({ fileName }) => fileName)
    .filter((name) => !name.startsWith(".") && !isBuiltin(name));
  return specifiers.map((name) => /^(@[^/]+\/)?[^/]+/.exec(name)[0]);
}

test("the tarballs give a gaugekit that runs the main job", async () => {
  expectMainJob((await packedProject()).cli);
}, 600_000);

test("the manual's command installs one family from tarballs, which then decodes", async () => {
  const { tarballs } = await packedProject();
  const [{ code }] = readPage("docs/install.md").blocks.filter((block) => block.code.includes("gaugekit-{"));
  const command = code.trim().replace("/path/to/tarballs", `"${dirname(tarballs["@gaugekit/core"])}"`);
  const folder = createProject(scratchFolder());
  await execute("bash", ["-c", `${command} --prefer-offline --no-audit --no-fund`], folder);
  expect(readdirSync(join(folder, "node_modules/@gaugekit"))).toHaveLength(7);
  await new PageRunner({ folder, cli: CLI }).run(readPage("packages/code-tscc/README.md"));
}, 600_000);

describe.each(publicManifests())("$name", ({ name, dependencies = {} }) => {
  test("ships a README, a licence and no tests, and depends on just what it needs", async () => {
    const folder = join((await packedProject()).folder, "node_modules", name);
    const files = readdirSync(folder, { recursive: true });
    expect.soft(["README.md", "LICENSE", "dist/index.d.ts"].filter((file) => !files.includes(file))).toEqual([]);
    expect(files.filter((file) => /^dist\/.*(\.test\.|testing\/)/.test(file))).toEqual([]);

    const imported = importedPackages(folder, files).filter((other) => other !== name);
    const needed = [...imported, ...imported.flatMap((other) => PEERS[other] ?? [])];
    // A family that is installed alone must be able to decode.
    if (name.startsWith("@gaugekit/code-")) needed.push(...DECODING);
    if (name === "@gaugekit/cli") {
      const { plugins } = JSON.parse(readFileSync(join(folder, "dist/plugins-registry.json"), "utf8"));
      needed.push(...plugins.map((entry) => entry.package));
    }
    expect(Object.keys(dependencies).sort()).toEqual([...new Set(needed)].sort());
  });

  test("passes publint and arethetypeswrong", async () => {
    const tarball = (await packedProject()).tarballs[name];
    const bytes = new Uint8Array(readFileSync(tarball));
    const { messages, pkg } = await publint({ pack: { tarball: bytes.buffer }, level: "warning" });
    expect(messages.map((message) => formatMessage(message, pkg))).toEqual([]);
    const { types, problems } = await checkPackage(createPackageFromTarballData(bytes));
    expect(types).toMatchObject({ kind: "included" });
    expect(problems.filter(({ resolutionKind }) => !COMMONJS_RESOLUTIONS.includes(resolutionKind))).toEqual([]);
  });
});
