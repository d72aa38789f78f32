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
import { type PluginLoader, readJsonFile } from "@gaugekit/core/node";
import { expandSweep, type StudyTask, type Task } from "@gaugekit/simulate";
import { readCodeRequest } from "../arguments/code.js";
import { DEFAULT_NOISE } from "../arguments/task.js";
import { parseProbabilities } from "../arguments/values.js";

interface Limits {
  readonly shots?: number;
  readonly maxErrors?: number;
}

/** As experiment.schema.json has it. */
interface SweepEntry extends Limits {
  readonly family: string;
  readonly options?: Options;
  readonly codeFile?: string;
  readonly lattice?: string;
  readonly latticeOptions?: Options;
  readonly latticeFile?: string;
  readonly transforms?: string[];
  readonly sizes?: number[];
  readonly noise?: string;
  readonly noiseOptions?: Options;
  readonly p: string | number[];
  readonly decoders?: (string | Task["decoder"])[];
}

interface Outputs {
  readonly title?: string;
  readonly seed?: number;
  readonly out?: string;
  readonly plot?: string;
}

interface ExperimentFile extends Limits, Outputs {
  readonly sweeps: readonly SweepEntry[];
}

export interface Experiment extends Outputs {
  readonly tasks: readonly StudyTask[];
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

function within(folder: string, path: string | undefined): string | undefined {
  return path === undefined || isAbsolute(path) ? path : join(folder, path);
}

async function readCode(sweep: SweepEntry, folder: string): Promise<Task["code"]> {
  const { family, lattice, sizes, transforms, options, latticeOptions } = sweep;
  if (options && sweep.codeFile) throw new InputError("It has both options and a codeFile. Drop one.");
  if (latticeOptions && sweep.latticeFile)
    throw new InputError("It has both latticeOptions and a latticeFile. Drop one.");
  const [latticeFile, codeFile] = [sweep.latticeFile, sweep.codeFile].map((path) => within(folder, path));
  if (!latticeFile && !codeFile) return { family, lattice, transforms, options, latticeOptions };
  const read = await readCodeRequest(family, { lattice, size: sizes, transform: transforms, latticeFile, codeFile });
  return { ...read, options: read.options ?? options, latticeOptions: read.latticeOptions ?? latticeOptions };
}

async function readSweep(sweep: SweepEntry, folder: string, loader: PluginLoader): Promise<StudyTask[]> {
  const { shots, maxErrors, noise = DEFAULT_NOISE, noiseOptions: options } = sweep;
  if (shots === undefined) throw new InputError('Give "shots", in the sweep or for the whole experiment.');
  const code = await readCode(sweep, folder);
  const decoders = (sweep.decoders ?? ["default"]).map((entry) =>
    typeof entry === "string" ? { chain: entry } : entry,
  );
  const kit = await loader.kitFor({ code, noise, decoders: decoders.map(({ chain }) => chain) });
  const rates = typeof sweep.p === "string" ? parseProbabilities(sweep.p) : sweep.p;
  for (const p of rates) kit.noise(noise, p, options);
  const codes = (sweep.sizes ?? [undefined]).map((size) => kit.codeSpec(code.family, { ...code, size }));
  return expandSweep({ codes, noises: rates.map((p) => ({ name: noise, p, options })), decoders, shots, maxErrors });
}

/** Reads and checks an experiment. `given` limits replace those of every sweep. */
export async function readExperiment(source: string, given: Limits, loader: PluginLoader): Promise<Experiment> {
  const { file, folder } = locate(source);
  const content = readJsonFile(file);
  checkSchema(readJsonFile(join(PACKAGE, "schemas/experiment.schema.json")) as JsonSchema, content, file);
  const { sweeps, title, seed, out, plot, ...common } = content as ExperimentFile;
  const tasks: StudyTask[][] = [];
  for (const [at, sweep] of sweeps.entries()) {
    const shots = given.shots ?? sweep.shots ?? common.shots;
    const maxErrors = given.maxErrors ?? sweep.maxErrors ?? common.maxErrors;
    try {
      tasks.push(await readSweep({ ...sweep, shots, maxErrors }, folder, loader));
    } catch (error) {
      throw isGaugekitError(error) ? new GaugekitError(error.code, `${file}, sweeps[${at}]: ${error.message}`) : error;
    }
  }
  return { tasks: tasks.flat(), title, seed, out: within(folder, out), plot: within(folder, plot) };
}
