// Compiles assembly/ to WebAssembly and embeds the bytes in a module, so that nothing is fetched or compiled on install.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import asc from "assemblyscript/asc";
import binaryen from "assemblyscript/binaryen";

const baseDir = fileURLToPath(new URL("..", import.meta.url));
const target = new URL("../src/engine/binary.ts", import.meta.url);

const INLINE_SIZE = 200;
/** Cold paths, and loops that run better with the registers to themselves. */
const KEPT_APART = ["soonestKey", "nextKey", "alertNeighbours", "toggleTaken", "makeRoom"];

async function compile() {
  let bytes;
  const flags =
    "--outFile engine.wasm --runtime stub --importMemory --noAssert --use abort= --enable simd --disableWarning 112 --debug -O3".split(
      " ",
    );
  const { error, stderr } = await asc.main(["assembly/index.ts", "--baseDir", baseDir, ...flags], {
    writeFile: (_, contents) => {
      bytes = contents;
    },
  });
  if (error) throw new Error(`${error.message}\n${stderr}`);
  return bytes;
}

/** Node 20 inlines no WebAssembly calls itself, and the engine is written as many small functions. */
function inline(bytes) {
  const module = binaryen.readBinary(bytes);
  const { BulkMemory, BulkMemoryOpt, MutableGlobals, SignExt, SIMD128 } = binaryen.Features;
  module.setFeatures(BulkMemory | BulkMemoryOpt | MutableGlobals | SignExt | SIMD128);
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  // Names cost little, and make profiles readable.
  binaryen.setDebugInfo(true);
  binaryen.setAlwaysInlineMaxSize(INLINE_SIZE);
  binaryen.setOneCallerInlineMaxSize(INLINE_SIZE);
  for (const name of KEPT_APART) {
    binaryen.setPassArgument("no-inline", `*/${name}`);
    module.runPasses(["no-inline"]);
  }
  module.optimize();
  return module.emitBinary();
}

const base64 = Buffer.from(inline(await compile())).toString("base64");
const source = `// Generated from assembly/ by scripts/generate.js.\nexport const ENGINE_BASE64: string =\n  "${base64}";\n`;
// An untouched file lets the incremental build skip every package above this one.
if (!existsSync(target) || readFileSync(target, "utf8") !== source) writeFileSync(target, source);
