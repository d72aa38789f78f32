import { GaugekitError, isGaugekitError, messageOf } from "@gaugekit/core";
import { CommanderError } from "commander";

const REFUSED = 2;
const BUG = 1;

/** Keeps a message on one line. Users' text in it can neither steer the terminal nor show a Redis password. */
export function printMessage(level: "error" | "warning" | "note", message: string): void {
  const line = message
    .replace(/\s*\n\s*/g, " ")
    .replace(/\p{Cc}/gu, "\uFFFD")
    // An address without a password is left alone, as the cause that follows it may hold an @.
    .replace(/(rediss?:\/+)(?![^\s@]*:\d+(?:\/\d+)?[:.,]? ).*@/gi, "$1***@");
  process.stderr.write(`${level}: ${line}\n`);
}

/** Runs `work`, and says where in the user's input any refusal comes from. */
export function locating<Result>(place: () => string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!isGaugekitError(error)) throw error;
    throw new GaugekitError(error.code, `${place()}: ${error.message}`, { cause: error });
  }
}

/** What Node and V8 throw when they are refused memory. */
function isOutOfMemory(error: unknown): boolean {
  const { code = "", message = "" } = error instanceof Error ? (error as NodeJS.ErrnoException) : {};
  if (["ENOMEM", "ERR_WORKER_OUT_OF_MEMORY", "ERR_MEMORY_ALLOCATION_FAILED"].includes(code)) return true;
  return error instanceof RangeError && /allocation failed|allocate|out of memory/i.test(message);
}

/** Prints what went wrong, and gives the exit code. Only a bug in gaugekit gets a stack trace. */
export function reportFailure(error: unknown): number {
  if (error instanceof CommanderError) {
    // Given no command, commander has printed the help instead.
    if (error.code !== "commander.help") printMessage("error", error.message.replace(/^error: /, ""));
    return REFUSED;
  }
  if (isOutOfMemory(error)) {
    printMessage(
      "error",
      `There is not enough memory (${messageOf(error)}). Use a smaller input or fewer workers, or allow more with ulimit -v or NODE_OPTIONS=--max-old-space-size=MEGABYTES.`,
    );
    return REFUSED;
  }
  if (isGaugekitError(error)) {
    printMessage("error", error.message);
    return REFUSED;
  }
  printMessage("error", "gaugekit failed unexpectedly. Please report this, with the lines below.");
  console.error(error);
  return BUG;
}
