// biome-ignore-all lint/correctness/noNodejsModules: the server runs in Node, and is no part of the page

import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { InputError, messageOf } from "@gaugekit/core";
import { buildPlayground, servePlayground } from "./index.js";

const USAGE = `Usage: npm run playground -- [--registry FILE] [--port N | --out FOLDER]

  --registry FILE  the plugins-registry.json whose plugins the page holds
  --port N         the port to serve on, at 127.0.0.1 (default: the first free from 4173)
  --out FOLDER     write the static page there, and serve nothing`;

async function main(): Promise<void> {
  const text = { type: "string" } as const;
  const { values } = parseArgs({ options: { registry: text, port: text, out: text, help: { type: "boolean" } } });
  const { registry, port, out, help } = values;
  if (help) return console.log(USAGE);
  if (port !== undefined && out !== undefined) throw new InputError("--out serves nothing, so it takes no --port.");
  if (port !== undefined && !(/^\d+$/.test(port) && Number(port) < 2 ** 16)) {
    throw new InputError(`--port must be a whole number from 0 to 65535, not ${port}.`);
  }
  const folder = await buildPlayground({ registry, folder: out && resolve(out) });
  if (out !== undefined) return console.log(`Wrote the page to ${folder}.`);
  const { url } = await servePlayground(folder, port === undefined ? undefined : Number(port));
  console.log(`The playground is at ${url} (Ctrl-C stops it).`);
}

await main().catch((error: unknown) => {
  console.error(`error: ${messageOf(error)}`);
  process.exitCode = 2;
});
