import type { NoisyRounds } from "@gaugekit/circuits/internal/noise/models";
import { Bits, type Code, createRandom, createShot, InputError, NotApplicableError, Pauli } from "@gaugekit/core";
import type { Command } from "commander";
import { svgPath } from "../arguments/svg-path.js";
import { addTaskArguments, DEFAULT_NOISE, type Task } from "../arguments/task.js";
import { wholeNumber } from "../arguments/values.js";
import type { Context } from "../context.js";
import { writeOutput } from "../io.js";

interface DrawFlags {
  readonly out?: string;
  readonly title?: string;
  readonly numbers?: boolean;
  readonly stabilizer?: number;
  readonly logical?: number;
  readonly error?: string;
  readonly erased?: number[];
  readonly seed?: number;
  readonly layers?: boolean;
  readonly schedule?: string;
  readonly detector?: number;
  readonly decoder?: string;
  readonly p?: number[];
}

/** Weighs the decoder's graphs where an error is given without noise. */
const DEFAULT_RATE = 0.01;

function parseQubits(text: string): number[] {
  return [...new Set(text.split(",").map(wholeNumber(0)))];
}

/** What the flags ask to be drawn. Those that would have no effect are refused. */
function subjectOf(flags: DrawFlags): "code" | "shot" | "schedule" {
  const isGiven = (flag: keyof DrawFlags): boolean => flags[flag] !== undefined;
  const ofSchedule = (["layers", "schedule", "detector"] as const).find(isGiven);
  const overlays = [...(["stabilizer", "logical", "error", "seed"] as const).filter(isGiven), ofSchedule];
  if (overlays[1]) throw new InputError(`A drawing has one overlay. Give --${overlays[0]} or --${overlays[1]}.`);
  if (flags.erased && flags.error === undefined) throw new InputError("--erased goes with --error.");
  if (flags.seed !== undefined && !flags.p) throw new InputError("--seed samples an error, so give its rate with --p.");
  if (isGiven("error") || isGiven("seed")) return "shot";
  if (isGiven("decoder") || (flags.p && !ofSchedule)) {
    const orLayers = isGiven("decoder") ? "" : " For the schedule of noisy rounds, add --layers.";
    throw new InputError(
      `--${isGiven("decoder") ? "decoder" : "p"} is for drawing a shot. Give its error with --error, or sample one with --seed.${orLayers}`,
    );
  }
  return ofSchedule ? "schedule" : "code";
}

/** With NOISE, it is the schedule as that noise runs it: a basis, for one, makes its detectors derived. */
async function scheduleFigure({ kit, noises: [noise] }: Task, code: Code, flags: DrawFlags): Promise<string> {
  const [{ checkSchedule }, { drawSchedule }] = await Promise.all([
    import("@gaugekit/circuits"),
    import("@gaugekit/draw"),
  ]);
  if (!noise) return drawSchedule(code, checkSchedule(code, flags.schedule), flags);
  const { options: schema } =
    kit.list("noiseModels").find(({ definition }) => definition.name === noise.name)?.definition ?? {};
  const options = flags.schedule === undefined ? noise.options : { ...noise.options, schedule: flags.schedule };
  const rounds =
    schema?.properties?.schedule && (kit.noise(noise.name, noise.p, options).apply(code) as Partial<NoisyRounds>);
  if (rounds?.schedule) return drawSchedule(code, rounds.schedule, flags);
  throw new InputError(`${noise.name} noise runs no schedule. To draw one, leave out --noise and --p.`);
}

async function shotFigure({ kit, noises, decoders }: Task, code: Code, flags: DrawFlags): Promise<string> {
  const { name, p, options } = noises[0] ?? { name: DEFAULT_NOISE, p: DEFAULT_RATE };
  const noisyCode = kit.noise(name, p, options).apply(code);
  if (!noisyCode.perfectSyndromes) {
    throw new NotApplicableError(
      `A shot of ${name} noise has many rounds. draw shows shots with perfect syndromes, or the schedule with --layers.`,
    );
  }
  if (flags.erased && noisyCode.heraldCount === 0) {
    throw new InputError(`${name} noise erases no qubits. Use --erased with --noise erasure.`);
  }
  const shot = createShot(noisyCode);
  if (flags.error === undefined) noisyCode.sample(createRandom("draw", flags.seed ?? 0), shot);
  else shot.error.multiplyBy(Pauli.parse(flags.error, code.n));
  if (flags.erased) shot.erasures.xor(Bits.fromOnes(code.n, flags.erased));
  const decoder = kit.decoder(decoders[0].chain, code, noisyCode, decoders[0].options);
  const { drawShot } = await import("@gaugekit/draw");
  return drawShot(decoder, shot.error, { title: flags.title, numbers: flags.numbers, erasures: shot.erasures });
}

export function register(program: Command, context: Context): void {
  const command = program
    .command("draw")
    .description("draw a code as SVG, with a stabilizer, a logical, one shot or a schedule on it");
  const readTask = addTaskArguments(command, context, { noise: "optional", decoder: true });
  command
    .option("--out <FILE.svg>", "where to write the drawing (default: the standard output)", svgPath)
    .option("--stabilizer <INDEX>", "overlay this stabilizer, counted from 0 as export lists them", wholeNumber(0))
    .option("--logical <INDEX>", "overlay this bare logical: 0 is X1, 1 is Z1, 2 is X2", wholeNumber(0))
    .option("--error <PAULI>", `decode this error and draw each step (default noise: --p ${DEFAULT_RATE})`)
    .option("--erased <QUBITS>", "with --error and --noise erasure: the erased qubits, such as 3,17", parseQubits)
    .option("--seed <S>", "as --error, for an error sampled from the noise", wholeNumber(0))
    .option("--layers", "draw each layer of the code's schedule")
    .option("--schedule <NAME>", "as --layers, for a named schedule or a word such as ZZXX")
    .option("--detector <INDEX>", "as --layers, with this one of a period's detectors, counted from 0", wholeNumber(0))
    .option("--numbers", "number the qubits")
    .option("--title <TEXT>", "the title, which may be empty (default: the code's name and parameters)")
    .action(async () => {
      const flags = command.opts<DrawFlags>();
      const subject = subjectOf(flags);
      const [task, { buildDrawableCode, drawCode }] = await Promise.all([readTask(), import("@gaugekit/draw")]);
      const [option] = Object.keys(task.decoders[0].options);
      if (option && subject !== "shot")
        throw new InputError(`The options of ${option} are for drawing a shot. Give --error.`);
      const code = buildDrawableCode(task.kit, task.codes[0]);
      const figure = subject === "shot" ? shotFigure : scheduleFigure;
      await writeOutput(flags.out, subject === "code" ? drawCode(code, flags) : await figure(task, code, flags));
    });
}
