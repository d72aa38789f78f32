// Bundles dist/server.js with all of gaugekit and its libraries into the one file that the wheel carries.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "rolldown";

const DIST = fileURLToPath(new URL("../dist", import.meta.url));

/** @param {string} folder */
function licenceOf(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  return `${name} ${version}\n\n${file ? readFileSync(join(folder, file), "utf8").trim() : `Licence: ${license}`}\n`;
}

const { output } = await build({
  input: join(DIST, "server.js"),
  platform: "node",
  output: { file: join(DIST, "bundle/server.mjs"), format: "esm", codeSplitting: false, comments: false },
});
const libraries = new Set(
  output[0].moduleIds.flatMap((id) => /^.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/.exec(id)?.[0] ?? []),
);
writeFileSync(
  join(DIST, "bundle/LICENSES.txt"),
  [...libraries]
    .sort()
    .map(licenceOf)
    .join(`\n${"-".repeat(80)}\n\n`),
);
