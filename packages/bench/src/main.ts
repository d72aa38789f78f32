import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { cpus, totalmem } from "node:os";
import { fileURLToPath } from "node:url";
import { suggestNames } from "@gaugekit/core";

const folder = new URL("./suites/", import.meta.url);
const suites = readdirSync(folder)
  .filter((file) => file.endsWith(".js"))
  .map((file) => file.slice(0, -".js".length));
const wanted = process.argv.length > 2 ? process.argv.slice(2) : suites;

const unknown = wanted.find((name) => !suites.includes(name));
if (unknown) {
  console.error(`Unknown benchmark "${unknown}". ${suggestNames(unknown, suites)}`);
  process.exit(2);
}

console.log(`${cpus().length} × ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}`);
for (const name of wanted) {
  console.log(`\n## ${name}\n`);
  // A process for each suite keeps one's heap and compiled code out of the next one's figures.
  const { status } = spawnSync(process.execPath, [fileURLToPath(new URL(`${name}.js`, folder))], { stdio: "inherit" });
  if (status !== 0) process.exitCode = 1;
}
