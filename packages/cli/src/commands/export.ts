import { type Code, InputError } from "@gaugekit/core";
import type { Command } from "commander";
import { addTaskArguments, requireRate, type Task } from "../arguments/task.js";
import { oneOf } from "../arguments/values.js";
import type { Context } from "../context.js";
import { writeOutput } from "../io.js";

const FORMATS = ["json", "mtx", "dem", "stim"] as const;
const OPERATORS = { gauge: "generators", stabilizers: "stabilizers", logicals: "logicals" } as const;

function toJson({ n, gauge }: Code): string {
  const [generators, stabilizers, logicals] = [gauge.generators, gauge.stabilizers, gauge.logicals].map((list) =>
    list.toStrings(),
  );
  return `${JSON.stringify({ n, gauge: generators, stabilizers, logicals }, null, 2)}\n`;
}

async function toMatrixMarket({ gauge }: Code, operators: keyof typeof OPERATORS = "gauge"): Promise<string> {
  const { formatMatrixMarket } = await import("@gaugekit/formats/internal/matrices/matrix-market");
  return formatMatrixMarket(gauge[OPERATORS[operators]]);
}

async function render(
  { kit, codes: [spec], noises: [noise] }: Task,
  format: (typeof FORMATS)[number],
  operators: keyof typeof OPERATORS | undefined,
  { warn }: Context,
): Promise<string> {
  if (operators && format !== "mtx") throw new InputError("--operators is for --format mtx.");
  if (format === "json" || format === "mtx") {
    if (noise) throw new InputError(`--format ${format} holds no noise. Drop --p, or choose --format dem or stim.`);
    const code = kit.code(spec.family, spec);
    return format === "json" ? toJson(code) : toMatrixMarket(code, operators);
  }
  requireRate(noise !== undefined);
  const noisyCode = kit.noise(noise.name, noise.p, noise.options).apply(kit.code(spec.family, spec));
  const { toDem, toStim } = await import("@gaugekit/circuits/internal/stim/export");
  return format === "dem" ? toDem(noisyCode, warn) : toStim(noisyCode, warn);
}

export function register(program: Command, context: Context): void {
  const command = program
    .command("export")
    .description("write a code's operators as JSON or a matrix, or its Stim error model or circuit under noise");
  const readTask = addTaskArguments(command, context, { noise: "optional" });
  command
    .option("--format <FORMAT>", "json, mtx (Matrix Market), dem or stim", oneOf(FORMATS), "json")
    .option("--operators <LIST>", "for mtx: gauge (default), stabilizers or logicals", oneOf(Object.keys(OPERATORS)))
    .option("--out <FILE>", "where to write (default: the standard output)")
    .action(async () => {
      const { format, operators, out } = command.opts();
      await writeOutput(out, await render(await readTask(), format, operators, context));
    });
}
