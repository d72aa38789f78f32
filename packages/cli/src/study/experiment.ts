import { existsSync, readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, isAbsolute, join } from "node:path";
import {
  checkSchema,
  GaugekitError,
  InputError,
  isGaugekitError,
  type JsonSchema,
  type Options,
  suggestNames,
} from "@gaugekit/core";
import { type PluginLoader, readJsonFile, readTextFile } from "@gaugekit/core/node";
import { expandSweep, type Task } from "@gaugekit/simulate";
import type { AnyStudyTask } from "@gaugekit/simulate/internal/study/prepare";
import { expandModels } from "@gaugekit/simulate/internal/study/sweep";
import { type CodeFlags, namingCodeFiles, readCodeRequests } from "../arguments/code.js";
import { DEFAULT_NOISE } from "../arguments/task.js";
import { parseProbabilities } from "../arguments/values.js";

interface Limits {
  readonly shots?: number;
  readonly maxErrors?: number;
  readonly minGap?: number;
}

/** The sweeps are as experiment.schema.json has them. */
interface SweepEntry extends Limits {
  readonly decoders?: (string | Task["decoder"])[];
}

interface ModelSweep extends SweepEntry {
  readonly dem: string | string[];
}

interface CodeSweep
  extends SweepEntry,
    Pick<CodeFlags, "codeFile" | "gaugeX" | "gaugeZ" | "gaugeMatrix" | "alistOrder"> {
  readonly family: string;
  readonly options?: Options;
  readonly lattice?: string;
  readonly latticeOptions?: Options;
  readonly latticeFile?: string;
  readonly transforms?: string[];
  readonly sizes?: number[];
  readonly noise?: string;
  readonly noiseOptions?: Options;
  readonly p: string | number[];
}

interface Outputs {
  readonly title?: string;
  readonly seed?: number;
  readonly out?: string;
  readonly plot?: string;
}

interface ExperimentFile extends Limits, Outputs {
  readonly sweeps: readonly (CodeSweep | ModelSweep)[];
}

export interface Experiment extends Outputs {
  readonly tasks: readonly AnyStudyTask[];
}

const PACKAGE = dirname(createRequire(import.meta.url).resolve("@gaugekit/simulate/package.json"));
const SHIPPED = join(PACKAGE, "experiments");

/** A bare word names a shipped experiment, whose results go under the working folder. */
function locate(source: string): { file: string; folder: string } {
  const names = readdirSync(SHIPPED).map((file) => basename(file, ".json"));
  if (names.includes(source)) return { file: join(SHIPPED, `${source}.json`), folder: "." };
  if (existsSync(source) || !/^[\w-]+$/.test(source)) return { file: source, folder: dirname(source) };
  throw new InputError(`${source} is neither a file nor a shipped experiment. ${suggestNames(source, names)}`);
}

function within<Path extends string | undefined>(folder: string, path: Path): Path | string {
  return path === undefined || isAbsolute(path) ? path : join(folder, path);
}

/** The flags that would name the sweep's files, or nothing if it has none. */
function fileFlags(sweep: CodeSweep, folder: string): CodeFlags | undefined {
  const { lattice, sizes, transforms, alistOrder } = sweep;
  const codeFile = sweep.codeFile && [sweep.codeFile].flat().map((path) => within(folder, path));
  const [latticeFile, gaugeX, gaugeZ, gaugeMatrix] = [
    sweep.latticeFile,
    sweep.gaugeX,
    sweep.gaugeZ,
    sweep.gaugeMatrix,
  ].map((path) => within(folder, path));
  const [codeKey] =
    Object.entries({ codeFile, gaugeX, gaugeZ, gaugeMatrix, alistOrder }).find(([, value]) => value) ?? [];
  if (sweep.options && codeKey) throw new InputError(`It has both options and a ${codeKey}. Drop one.`);
  if (sweep.latticeOptions && latticeFile)
    throw new InputError("It has both latticeOptions and a latticeFile. Drop one.");
  if (!codeKey && !latticeFile) return undefined;
  return {
    lattice,
    size: sizes,
    transform: transforms,
    latticeFile,
    codeFile,
    gaugeX,
    gaugeZ,
    gaugeMatrix,
    alistOrder,
  };
}

async function readSweep(sweep: CodeSweep | ModelSweep, folder: string, loader: PluginLoader): Promise<AnyStudyTask[]> {
  const { shots, maxErrors, minGap } = sweep;
  if (shots === undefined) throw new InputError('Give "shots", in the sweep or for the whole experiment.');
  const decoders = (sweep.decoders ?? ["default"]).map((entry) =>
    typeof entry === "string" ? { chain: entry } : entry,
  );
  const chains = decoders.map(({ chain }) => chain);
  if ("dem" in sweep) {
    await loader.kitFor({ decoders: chains });
    const names = [sweep.dem].flat().map((path) => within(folder, path));
    return expandModels(
      names.map((name) => ({ name, text: readTextFile(name) })),
      { decoders, shots, maxErrors, minGap },
    );
  }

  const { family, lattice, transforms, options, latticeOptions, noise = DEFAULT_NOISE, noiseOptions } = sweep;
  const flags = fileFlags(sweep, folder);
  const read = flags ? await readCodeRequests(family, flags) : [{ family, lattice, transforms }];
  const requests = read.map((code: Task["code"]) => ({
    ...code,
    options: code.options ?? options,
    latticeOptions: code.latticeOptions ?? latticeOptions,
  }));
  const kit = namingCodeFiles(
    await loader.kitFor({ code: requests[0], noise, decoders: chains }),
    requests,
    flags ?? {},
  );
  const rates = typeof sweep.p === "string" ? parseProbabilities(sweep.p) : sweep.p;
  for (const p of rates) kit.noise(noise, p, noiseOptions);
  const codes = requests.flatMap((code) =>
    (sweep.sizes ?? [undefined]).map((size) => kit.codeSpec(family, { ...code, size })),
  );
  const noises = rates.map((p) => ({ name: noise, p, options: noiseOptions }));
  return expandSweep({ codes, noises, decoders, shots, maxErrors, minGap });
}

/** Reads and checks an experiment. `given` limits replace those of every sweep. */
export async function readExperiment(source: string, given: Limits, loader: PluginLoader): Promise<Experiment> {
  const { file, folder } = locate(source);
  const content = readJsonFile(file);
  checkSchema(readJsonFile(join(PACKAGE, "schemas/experiment.schema.json")) as JsonSchema, content, file);
  const { sweeps, title, seed, out, plot, ...common } = content as ExperimentFile;
  const tasks: AnyStudyTask[][] = [];
  for (const [at, sweep] of sweeps.entries()) {
    const shots = given.shots ?? sweep.shots ?? common.shots;
    const maxErrors = given.maxErrors ?? sweep.maxErrors ?? common.maxErrors;
    const minGap = given.minGap ?? sweep.minGap ?? common.minGap;
    try {
      tasks.push(await readSweep({ ...sweep, shots, maxErrors, minGap }, folder, loader));
    } catch (error) {
      throw isGaugekitError(error) ? new GaugekitError(error.code, `${file}, sweeps[${at}]: ${error.message}`) : error;
    }
  }
  return { tasks: tasks.flat(), title, seed, out: within(folder, out), plot: within(folder, plot) };
}
