// Writes the committed files that are derived from the source. With --check, shows how they differ instead.
import { execSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { isDeepStrictEqual, parseArgs } from "node:util";
import { UnknownNameError } from "@gaugekit/core";
import { readTextFile } from "@gaugekit/core/node";
import { registryFiles } from "./registry.js";
import { releaseFiles } from "./release.js";
import { type DerivedFiles, ROOT, readRootJson } from "./workspace.js";

const GROUPS: Record<string, () => DerivedFiles | Promise<DerivedFiles>> = {
  registry: registryFiles,
  release: releaseFiles,
  api: async (): Promise<DerivedFiles> => (await import("./api/pages.js")).apiPages(),
};

function isCurrent(path: string, wanted: string | object): boolean {
  if (!existsSync(join(ROOT, path))) return false;
  return isDeepStrictEqual(typeof wanted === "string" ? readTextFile(join(ROOT, path)) : readRootJson(path), wanted);
}

function textOf(path: string, wanted: string | object): string {
  if (typeof wanted === "string") return wanted;
  const input = path === "package.json" ? JSON.stringify(wanted, null, 2) : JSON.stringify(wanted);
  return execSync(`npx biome format --stdin-file-path=${path}`, { cwd: ROOT, input, encoding: "utf8" });
}

function showDifference(path: string, text: string): void {
  console.error(`${path} is out of date. If the change below is meant, run: npm run refresh`);
  spawnSync("diff", ["-uN", path, "-"], { cwd: ROOT, input: text, stdio: ["pipe", 2, 2] });
  process.exitCode = 1;
}

function write(path: string, text: string): void {
  mkdirSync(dirname(join(ROOT, path)), { recursive: true });
  writeFileSync(join(ROOT, path), text);
  if (path === "package.json") execSync("npm install --ignore-scripts --no-audit --no-fund", { cwd: ROOT });
  console.log(`Wrote ${path}`);
}

const { values, positionals } = parseArgs({ options: { check: { type: "boolean" } }, allowPositionals: true });
for (const group of positionals.length > 0 ? positionals : Object.keys(GROUPS)) {
  if (!Object.hasOwn(GROUPS, group)) throw new UnknownNameError("group of files", group, Object.keys(GROUPS));
  for (const [path, wanted] of Object.entries(await GROUPS[group]())) {
    if (!isCurrent(path, wanted)) (values.check ? showDifference : write)(path, textOf(path, wanted));
  }
}
