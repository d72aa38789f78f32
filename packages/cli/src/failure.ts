import { GaugekitError, isGaugekitError } from "@gaugekit/core";
import { CommanderError } from "commander";

const REFUSED = 2;
const BUG = 1;

/** Keeps a message on one line. Users' text in it can neither steer the terminal nor show a Redis password. */
export function printMessage(level: "error" | "warning", message: string): void {
  const line = message
    .replace(/\s*\n\s*/g, " ")
    .replace(/\p{Cc}/gu, "\uFFFD")
    .replace(/(rediss?:\/+).*@/gi, "$1***@");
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

/** Prints what went wrong, and gives the exit code. Only a bug in gaugekit gets a stack trace. */
export function reportFailure(error: unknown): number {
  if (error instanceof CommanderError) {
    // Given no command, commander has printed the help instead.
    if (error.code !== "commander.help") printMessage("error", error.message.replace(/^error: /, ""));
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
