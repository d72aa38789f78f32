import { register as registerCountMistakes } from "./commands/count_mistakes.js";
import { register as registerPredict } from "./commands/predict.js";
import type { Context } from "./context.js";
import { printMessage } from "./failure.js";
import { openStandardStreams } from "./io.js";
import { createProgram, exitCodeOf, parseArguments } from "./program.js";

/** The flags that need modules which the bundle leaves out. */
const UNBUNDLED_FLAGS = ["--decoder", "--workers"];

const CONTEXT: Context = {
  loader(): never {
    throw new Error("Plain matching loads no plugin.");
  },
  warn(message: string): void {
    openStandardStreams();
    printMessage("warning", message);
  },
  moreHelp: [],
};

/** Runs `predict` or `count_mistakes` without the plugin loader, or declines if some argument may need it. */
export function runPlainMatching(args: readonly string[]): Promise<number> | undefined {
  const program = createProgram();
  (args[0] === "predict" ? registerPredict : registerCountMistakes)(program, CONTEXT);
  const { options } = program.commands[0];
  for (let at = 1; at < args.length; at++) {
    const [flag, value] = args[at].split("=");
    const option = options.find(({ long }) => long === flag);
    if (!option || UNBUNDLED_FLAGS.includes(flag) || (value !== undefined && !option.required)) return undefined;
    if (option.required && value === undefined && args[++at]?.startsWith("--")) return undefined;
  }
  return exitCodeOf(() => parseArguments(program, CONTEXT, args));
}
