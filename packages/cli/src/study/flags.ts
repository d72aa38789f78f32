import { availableParallelism } from "node:os";
import { type Command, InvalidArgumentError } from "commander";
import { addressSpaceLimit } from "../address-space.js";
import { positiveNumber, toNumber, wholeNumber } from "../arguments/values.js";

/** The flags that `simulate` and `run` share. */
export interface StudyFlags {
  readonly shots?: number;
  readonly maxErrors?: number;
  readonly minGap?: number;
  readonly seed?: number;
  readonly out?: string;
  readonly workers?: number;
  readonly batchSeconds?: number;
  readonly queue?: string;
  readonly json?: boolean;
}

function parseGap(text: string): number {
  if (toNumber(text) >= 0) return toNumber(text);
  throw new InvalidArgumentError("It must be a number from 0 up.");
}

/** The address space that the process needs for itself, and for each thread with a small code. */
const PROCESS_BYTES = 1.2e9;
const THREAD_BYTES = 4e8;

/** One for each core, or as many as fit under `ulimit -v`. */
export function defaultWorkers(): number {
  const fitting = Math.floor((addressSpaceLimit() - PROCESS_BYTES) / THREAD_BYTES);
  return Math.max(1, Math.min(availableParallelism(), fitting));
}

export function addWorkersFlag(command: Command): Command {
  return command.option("--workers <W>", "the number of threads (default: one for each core)", wholeNumber(1, 1024));
}

export function addStudyFlags(command: Command): Command {
  command
    .option("--shots <N>", "the shots for each point; raise it to extend a run", wholeNumber(1))
    .option("--max-errors <E>", "end a point early, at this many errors", wholeNumber(1))
    .option("--min-gap <G>", "discard the shots whose gap, the decoder's confidence, is below this", parseGap)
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
