import { type Code, InputError } from "@gaugekit/core";
import type { Distance } from "@gaugekit/distance";
import type { Command } from "commander";
import { addTaskArguments, type Task } from "../arguments/task.js";
import { positiveNumber } from "../arguments/values.js";
import type { Context } from "../context.js";
import { formatTable, print } from "../io.js";

interface InfoFlags {
  readonly distance?: boolean;
  readonly timeLimit?: number;
  readonly json?: boolean;
}

function distanceRows({ lower, upper, witness, of }: Distance): string[][] {
  const what = of === "gauge-operator" ? "the lightest gauge operator, as k = 0" : "dressed";
  const value =
    lower === upper ? `${lower} (exact; ${what})` : `${lower} to ${upper} (${what}; raise --time-limit to narrow it)`;
  return [
    ["distance", value],
    ["witness", witness.toString()],
  ];
}

function toText({ spec, n, k, r, gauge }: Code, distance: Distance | undefined): string {
  const rows = [
    ["family", spec.family],
    ["lattice", spec.lattice],
    ["size", spec.size],
    ["transforms", spec.transforms?.join(", ")],
    ["n", n],
    ["k", k],
    ["r", r],
    ["gauge generators", gauge.generators.length],
    ["stabilizers", `${gauge.stabilizers.length} (${n - k - r} independent)`],
    ...(distance ? distanceRows(distance) : []),
  ];
  return formatTable(rows.filter(([, value]) => value !== undefined).map((row) => row.map(String)));
}

function toJson({ spec, n, k, r }: Code, found: Distance | undefined): string {
  const { family, lattice, size, transforms } = spec;
  const distance = found && { ...found, witness: found.witness.toString() };
  return `${JSON.stringify({ family, lattice, size, transforms, n, k, r, distance }, null, 2)}\n`;
}

async function info({ kit, codes: [spec] }: Task, flags: InfoFlags): Promise<void> {
  const { timeLimit } = flags;
  if (timeLimit !== undefined && !flags.distance) throw new InputError("--time-limit applies only with --distance.");
  const code = kit.code(spec.family, spec);
  const distance = flags.distance ? (await import("@gaugekit/distance")).findDistance(code, { timeLimit }) : undefined;
  await print(flags.json ? toJson(code, distance) : toText(code, distance));
}

export function register(program: Command, context: Context): void {
  const command = program.command("info").description("print a code's n, k and r, and on request its distance");
  const readTask = addTaskArguments(command, context);
  command
    .option("--distance", "find the dressed distance and an operator of that weight")
    .option("--time-limit <SECONDS>", "give bounds on the distance after this long (default: 60)", positiveNumber)
    .option("--json", "write JSON")
    .action(async () => info(await readTask(), command.opts()));
}
