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
  readonly decoder?: string;
  readonly p?: number[];
}

/** Weighs the decoder's graphs where an error is given without noise. */
const DEFAULT_RATE = 0.01;

function parseQubits(text: string): number[] {
  return [...new Set(text.split(",").map(wholeNumber(0)))];
}

/** Whether a shot is asked for. Flags that would have no effect are refused. */
function wantsShot(flags: DrawFlags): boolean {
  const overlays = (["stabilizer", "logical", "error", "seed"] as const).filter((flag) => flags[flag] !== undefined);
  if (overlays.length > 1)
    throw new InputError(`A drawing has one overlay. Give --${overlays[0]} or --${overlays[1]}.`);
  if (flags.erased && flags.error === undefined) throw new InputError("--erased goes with --error.");
  if (flags.seed !== undefined && !flags.p) throw new InputError("--seed samples an error, so give its rate with --p.");
  const isShot = flags.error !== undefined || flags.seed !== undefined;
  const idle = (["decoder", "p"] as const).find((flag) => flags[flag] !== undefined);
  if (idle && !isShot) {
    throw new InputError(`--${idle} is for drawing a shot. Give its error with --error, or sample one with --seed.`);
  }
  return isShot;
}

async function shotFigure({ kit, noises, decoders }: Task, code: Code, flags: DrawFlags): Promise<string> {
  const { name, p, options } = noises[0] ?? { name: DEFAULT_NOISE, p: DEFAULT_RATE };
  const noisyCode = kit.noise(name, p, options).apply(code);
  if (!noisyCode.perfectSyndromes) {
    throw new NotApplicableError(`A shot of ${name} noise has many rounds. draw shows noise with perfect syndromes.`);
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
    .description("draw a code as SVG, with a stabilizer, a logical or one shot on it");
  const readTask = addTaskArguments(command, context, { noise: "optional", decoder: true });
  command
    .option("--out <FILE.svg>", "where to write the drawing (default: the standard output)", svgPath)
    .option("--stabilizer <INDEX>", "overlay this stabilizer, counted from 0 as export lists them", wholeNumber(0))
    .option("--logical <INDEX>", "overlay this bare logical: 0 is X1, 1 is Z1, 2 is X2", wholeNumber(0))
    .option("--error <PAULI>", `decode this error and draw each step (default noise: --p ${DEFAULT_RATE})`)
    .option("--erased <QUBITS>", "with --error and --noise erasure: the erased qubits, such as 3,17", parseQubits)
    .option("--seed <S>", "as --error, for an error sampled from the noise", wholeNumber(0))
    .option("--numbers", "number the qubits")
    .option("--title <TEXT>", "the title, which may be empty (default: the code's name and parameters)")
    .action(async () => {
      const flags = command.opts<DrawFlags>();
      const isShot = wantsShot(flags);
      const [task, { buildDrawableCode, drawCode }] = await Promise.all([readTask(), import("@gaugekit/draw")]);
      const [option] = Object.keys(task.decoders[0].options);
      if (option && !isShot) throw new InputError(`The options of ${option} are for drawing a shot. Give --error.`);
      const code = buildDrawableCode(task.kit, task.codes[0]);
      await writeOutput(flags.out, isShot ? await shotFigure(task, code, flags) : drawCode(code, flags));
    });
}
