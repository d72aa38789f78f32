import { fstatSync, realpathSync, type Stats, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { InputError } from "@gaugekit/core";

/** Paths by the flag that names them. `-` is the standard stream, and a flag without a path is not in use. */
type Paths = Readonly<Record<string, string | undefined>>;

const STANDARD_INPUT = 0;
const STANDARD_OUTPUT = 1;

function attempt<Result>(run: () => Result): Result | undefined {
  try {
    return run();
  } catch {
    return undefined;
  }
}

/** Equal for two names of one file, through links and shell redirections too. A device may be shared. */
function identify(path: string, stream: number): string | undefined {
  const stats: Stats | undefined = attempt(() => (path === "-" ? fstatSync(stream) : statSync(path)));
  if (stats?.isFile()) return `file ${stats.dev} ${stats.ino}`;
  if (path === "-") return `stream ${stream}`;
  if (stats) return undefined;
  return attempt(() => join(realpathSync(dirname(path)), basename(path))) ?? resolve(path);
}

/** Refuses an output that is also an input or another output, and two inputs that both read the standard input. */
export function requireDistinctFiles(inputs: Paths, outputs: Paths): void {
  const flags = new Map<string, string>();
  for (const [flag, path] of [...Object.entries(inputs), ...Object.entries(outputs)]) {
    const isOutput = flag in outputs;
    const identity = path === undefined ? undefined : identify(path, isOutput ? STANDARD_OUTPUT : STANDARD_INPUT);
    if (identity === undefined) continue;
    const earlier = flags.get(identity);
    if (earlier && (isOutput || identity.startsWith("stream"))) {
      throw new InputError(
        `${earlier} and ${flag} are the same file${path === "-" ? " or stream" : `, ${path}`}. Give ${flag} a file of its own.`,
      );
    }
    flags.set(identity, flag);
  }
}
