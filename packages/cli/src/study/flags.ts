import type { Command } from "commander";
import { positiveNumber, wholeNumber } from "../arguments/values.js";

/** The flags that `simulate` and `run` share. */
export interface StudyFlags {
  readonly shots?: number;
  readonly maxErrors?: number;
  readonly seed?: number;
  readonly out?: string;
  readonly workers?: number;
  readonly batchSeconds?: number;
  readonly queue?: string;
  readonly json?: boolean;
}

export function addWorkersFlag(command: Command): Command {
  return command.option("--workers <W>", "the number of threads (default: one for each core)", wholeNumber(1, 1024));
}

export function addStudyFlags(command: Command): Command {
  command
    .option("--shots <N>", "the shots for each point; raise it to extend a run", wholeNumber(1))
    .option("--max-errors <E>", "end a point early, at this many errors", wholeNumber(1))
    .option("--seed <S>", "the seed (default: that of the results file, or else a random one)", wholeNumber(0))
    .option("--out <FILE.csv>", "append the results to this file, and resume from it");
  return addWorkersFlag(command)
    .option("--batch-seconds <T>", "about how long a batch takes (default: 0.25)", positiveNumber)
    .option("--queue <REDIS_URL>", "leave the batches to gaugekit worker processes, through this Redis")
    .option("--json", "print the results as JSON");
}

/** A password in the environment stays out of the shell's history and the list of processes. */
export function queuePassword(): string | undefined {
  return process.env.GAUGEKIT_QUEUE_PASSWORD || undefined;
}
