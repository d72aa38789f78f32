// Bundles dist/launch.js, with all that plain matching needs, into one CommonJS file that loads in a few milliseconds.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "rolldown";

const DIST = fileURLToPath(new URL("../dist", import.meta.url));
/** These stay files of their own, so that plugins and the rest of the program share one copy of the core. */
const LEFT_OUT = ["main.js", "matching/chain.js", "matching/threads.js"].map((file) => join(DIST, file));
/** The only libraries that the bundle may hold, each with its licence. */
const LIBRARIES = { commander: "LICENSE", "fastest-levenshtein": "LICENSE.md" };

/** @param {[string, string]} library */
function licenceOf([name, file]) {
  const folder = dirname(createRequire(import.meta.url).resolve(name));
  return `/*! ${name}\n${readFileSync(join(folder, file), "utf8")}*/`;
}

await build({
  input: join(DIST, "launch.js"),
  platform: "node",
  // No module of the project acts by being imported, so the kit's libraries drop out with the kit.
  treeshake: { moduleSideEffects: false },
  plugins: [
    {
      name: "gaugekit",
      resolveId(source, importer) {
        const path = importer && source.startsWith(".") ? join(dirname(importer), source) : "";
        if (LEFT_OUT.includes(path)) return { id: `./${relative(DIST, path).replaceAll("\\", "/")}`, external: true };
      },
      // Commander starts child processes only for commands in programs of their own, of which there are none.
      transform: (code, id) =>
        id.includes("commander")
          ? code.replace("childProcess = require('node:child_process')", "childProcess = {}")
          : null,
      renderChunk(_, { modules }) {
        for (const [id, { renderedLength }] of Object.entries(modules)) {
          const library = /.*node_modules[\\/]([^\\/]+)/.exec(id)?.[1];
          if (library && renderedLength > 0 && !(library in LIBRARIES)) this.error(`Plain matching loads ${library}.`);
        }
      },
    },
  ],
  output: {
    file: join(DIST, "launch.cjs"),
    format: "cjs",
    codeSplitting: false,
    comments: false,
    postFooter: Object.entries(LIBRARIES).map(licenceOf).join("\n"),
  },
});
