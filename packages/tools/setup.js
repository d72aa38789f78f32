// Installs and builds whatever is missing or stale. It runs before anything is installed, so it is plain JavaScript.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const INSTALLED = "node_modules/.package-lock.json";
const BUILT = "packages/tools/dist/built-from.txt";
const NOT_SOURCE =
  /^(node_modules|dist|testing|fixtures|LICENSE|__pycache__|\.\w+_cache)$|\.(test\.ts|md|tsbuildinfo|tgz|log)$/;

/** @param {string} command */
function run(command) {
  console.error(`> ${command}`);
  // Its output goes to the standard error, which leaves the standard output to results.
  const { status } = spawnSync(command, { shell: true, stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

/** @param {string} folder @returns {string[]} */
function sourcesIn(folder) {
  const entries = readdirSync(folder, { withFileTypes: true }).filter(({ name }) => !NOT_SOURCE.test(name));
  return entries.flatMap((entry) => (entry.isDirectory() ? sourcesIn : String)(join(folder, entry.name)));
}

/** @returns {string[]} */
function packageFolders() {
  const folders = readdirSync("packages").map((name) => join("packages", name));
  return folders.filter((folder) => existsSync(join(folder, "tsconfig.json")));
}

/** @returns {string} */
function fingerprint() {
  const hash = createHash("sha256");
  const settings = ["package-lock.json", "plugins-registry.json", "tsconfig.json", "tsconfig.base.json"];
  for (const file of [...settings, ...sourcesIn("packages")]) hash.update(`${file}\0`).update(readFileSync(file));
  for (const folder of packageFolders()) hash.update(String(existsSync(join(folder, "dist"))));
  return hash.digest("hex");
}

/** The compiler notices neither an output that was removed, nor one whose source was. @param {string} folder */
function forgetStaleOutput(folder) {
  const dist = join(folder, "dist");
  if (!existsSync(dist)) return rmSync(join(folder, "tsconfig.tsbuildinfo"), { force: true });
  for (const file of readdirSync(dist, { recursive: true, encoding: "utf8" })) {
    const [, stem] = /^(.*)\.d\.ts$/.exec(file) ?? [];
    if (!stem || [".ts", ".tsx"].some((ending) => existsSync(join(folder, "src", stem + ending)))) continue;
    for (const ending of [".js", ".d.ts"]) rmSync(join(dist, stem + ending), { force: true });
  }
}

function install() {
  const flags = "--include=dev --ignore-scripts --no-audit --no-fund";
  if (!existsSync(INSTALLED)) return run(`npm ci ${flags}`);
  const isStale = statSync("package-lock.json").mtimeMs > statSync(INSTALLED).mtimeMs + 2000;
  if (isStale || !existsSync("node_modules/typescript")) run(`npm install ${flags}`);
}

function build() {
  if (existsSync(BUILT) && readFileSync(BUILT, "utf8") === fingerprint()) return;
  packageFolders().forEach(forgetStaleOutput);
  run("npm run build");
  writeFileSync(BUILT, fingerprint());
}

process.chdir(fileURLToPath(new URL("../..", import.meta.url)));
if (Number.parseInt(process.versions.node, 10) < 20) {
  console.error(`gaugekit needs Node 20 or later, but this is ${process.version}.`);
  process.exit(1);
}
// As npm's `prepare` step it follows an install, and only has to leave a first build.
if (process.env.npm_lifecycle_event !== "prepare") {
  install();
  build();
} else if (!existsSync("packages/cli/dist")) build();
