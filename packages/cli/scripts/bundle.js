// Bundles dist/launch.js, with all that plain matching needs, into one file, and stores its bytecode.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { devNull, tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "rolldown";
import { BUNDLE, BYTECODE, loadBundle } from "../bin/load-bundle.js";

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

/** V8 compiles a function when it is first called, so the bytecode is taken after a small run. */
async function storeBytecode() {
  const folder = mkdtempSync(join(tmpdir(), "gaugekit-bundle-"));
  try {
    const [model, shots] = [join(folder, "model.dem"), join(folder, "shots")];
    writeFileSync(model, "repeat 1 {\nerror(0.1) D0 L0 ^ D1\ndetector(0, 0) D0\nshift_detectors 2\n}\n");
    const { script, launch } = loadBundle();
    for (const [format, shot] of Object.entries({ b8: "\x01", "01": "10\n" })) {
      writeFileSync(shots, shot);
      const exitCode = await launch([
        "predict",
        "--dem",
        model,
        "--in",
        shots,
        "--in_format",
        format,
        "--out",
        devNull,
      ]);
      if (exitCode !== 0) throw new Error("The bundle fails to run predict.");
    }
    writeFileSync(BYTECODE, script.createCachedData());
  } finally {
    rmSync(folder, { recursive: true });
  }
}

rmSync(BYTECODE, { force: true });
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
      renderChunk(code, { modules }) {
        for (const [id, { renderedLength }] of Object.entries(modules)) {
          const library = /.*node_modules[\\/]([^\\/]+)/.exec(id)?.[1];
          if (library && renderedLength > 0 && !(library in LIBRARIES)) this.error(`Plain matching loads ${library}.`);
        }
        return code.replaceAll(/\bimport\(/g, "importModule(");
      },
    },
  ],
  output: {
    file: BUNDLE,
    format: "cjs",
    codeSplitting: false,
    comments: false,
    postFooter: Object.entries(LIBRARIES).map(licenceOf).join("\n"),
  },
});
await storeBytecode();
