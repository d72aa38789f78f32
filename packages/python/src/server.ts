// The child process of the Python package. Its arguments are Python's process id and the paths of users' plugins.
import { Worker } from "node:worker_threads";
import { circuits } from "@gaugekit/circuits";
import { cubic } from "@gaugekit/code-cubic";
import { custom } from "@gaugekit/code-custom";
import { fiveSquares } from "@gaugekit/code-five-squares";
import { subsystemSurface } from "@gaugekit/code-subsystem-surface";
import { tscc } from "@gaugekit/code-tscc";
import { uniformRank3 } from "@gaugekit/code-uniform-rank3";
import { createKit, isGaugekitError, messageOf, type Plugin } from "@gaugekit/core";
import { importPlugin } from "@gaugekit/core/node";
import { decoders } from "@gaugekit/decoders";
import { matching } from "@gaugekit/matching";
import { noise } from "@gaugekit/noise";
import { encodeFrame, type Frame, readFrames } from "./frames.js";
import { Requests } from "./requests.js";

const BUILT_IN = [
  cubic,
  tscc,
  uniformRank3,
  fiveSquares,
  subsystemSurface,
  custom,
  matching,
  decoders,
  noise,
  circuits,
];
const WATCH_MILLISECONDS = 100;
const NO_DATA = new Uint8Array();

type Handler = (request: unknown, data: Uint8Array) => unknown;

/** A closed pipe ends an idle server. One that is busy does not read, so a thread of its own watches the parent. */
function endWithParent(parent: number): void {
  const watch = `setInterval(() => {
    try {
      if (process.ppid === ${process.ppid} && process.kill(${parent}, 0)) return;
    } catch {}
    process.kill(process.pid, "SIGKILL");
  }, ${WATCH_MILLISECONDS})`;
  const resourceLimits = { codeRangeSizeMb: 8, maxOldGenerationSizeMb: 16 };
  new Worker(watch, { eval: true, resourceLimits }).unref();
}

async function start(paths: readonly string[]): Promise<Requests> {
  const plugins: Plugin[] = [...BUILT_IN];
  for (const path of paths) plugins.push(await importPlugin(path));
  return new Requests(createKit(plugins));
}

async function answer(starting: Promise<Requests>, { header, data }: Frame): Promise<Frame> {
  const { method, request } = header as { method: string; request: unknown };
  try {
    const requests = await starting;
    requests.warnings.length = 0;
    const result = await (requests as unknown as Record<string, Handler>)[method](request, data);
    const warnings = [...new Set(requests.warnings)];
    return result instanceof Uint8Array
      ? { header: { warnings }, data: result }
      : { header: { result, warnings }, data: NO_DATA };
  } catch (error) {
    const isKnown = isGaugekitError(error);
    const message = isKnown
      ? error.message
      : `gaugekit failed unexpectedly: ${(error as Error)?.stack ?? messageOf(error)}`;
    return { header: { error: { code: isKnown ? error.code : "bug", message } }, data: NO_DATA };
  }
}

const [parent, ...pluginPaths] = process.argv.slice(2);
endWithParent(Number(parent));
// The standard output carries the answers, so what a plugin prints goes to the standard error.
const send = process.stdout.write.bind(process.stdout);
process.stdout.write = process.stderr.write.bind(process.stderr);
const starting = start(pluginPaths);
// A plugin that cannot load is the answer to the first request.
starting.catch(() => undefined);
for await (const frame of readFrames(process.stdin)) send(encodeFrame(await answer(starting, frame)));
process.exit();
