import { type Code, InputError, isGaugekitError, type NoisyCode, NotApplicableError } from "@gaugekit/core";
import type { GraphlikeView } from "@gaugekit/decoders";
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

/** The detectors and observables that the error model and the circuit share. */
async function exportedView(noisyCode: NoisyCode): Promise<GraphlikeView> {
  const { graphlikeView } = await import("@gaugekit/decoders");
  const { inTimeOrder } = await import("@gaugekit/circuits/internal/stim/time-order");
  return inTimeOrder(noisyCode, graphlikeView(noisyCode));
}

async function toDem(noisyCode: NoisyCode): Promise<string> {
  if (noisyCode.heraldCount > 0) {
    throw new NotApplicableError(
      `A detector error model cannot hold the heralds of ${noisyCode.noise.name} noise. Choose a noise without erasure.`,
    );
  }
  const { formatDem } = await import("@gaugekit/formats");
  return formatDem((await exportedView(noisyCode)).model);
}

/** The circuit has the detectors and observables of the error model, where there is one. */
async function toStim(noisyCode: NoisyCode, { warn }: Context): Promise<string> {
  const { formatStimCircuit } = await import("@gaugekit/circuits");
  const { countUndecomposable } = await import("@gaugekit/circuits/internal/stim/decomposable");
  let view: GraphlikeView | undefined;
  try {
    view = await exportedView(noisyCode);
  } catch (error) {
    if (!isGaugekitError(error, "not-applicable")) throw error;
  }
  const text = formatStimCircuit(noisyCode, view);
  const count = countUndecomposable(noisyCode.faults(), view);
  if (count > 0) {
    const cure = view
      ? "Export --format dem too, which has the same detectors and is decomposed, and give it to PyMatching, or to sinter.Task as detector_error_model"
      : "Use a decoder that takes whole faults, such as gaugekit predict --decoder bp-osd";
    warn(
      `Stim cannot decompose ${count} of this circuit's faults into edges, so sinter would fall back in silence to a model that PyMatching decodes badly. ${cure}.`,
    );
  }
  return text;
}

async function render(
  { kit, codes: [spec], noises: [noise] }: Task,
  format: (typeof FORMATS)[number],
  operators: keyof typeof OPERATORS | undefined,
  context: Context,
): Promise<string> {
  if (operators && format !== "mtx") throw new InputError("--operators is for --format mtx.");
  if (format === "json" || format === "mtx") {
    if (noise) throw new InputError(`--format ${format} holds no noise. Drop --p, or choose --format dem or stim.`);
    const code = kit.code(spec.family, spec);
    return format === "json" ? toJson(code) : toMatrixMarket(code, operators);
  }
  requireRate(noise !== undefined);
  const noisyCode = kit.noise(noise.name, noise.p, noise.options).apply(kit.code(spec.family, spec));
  const text = await (format === "dem" ? toDem(noisyCode) : toStim(noisyCode, context));
  for (const warning of (noisyCode as { warnings?(): readonly string[] }).warnings?.() ?? []) context.warn(warning);
  return text;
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
