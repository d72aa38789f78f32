import { type Code, InputError, type NoisyCode } from "@gaugekit/core";
import { observableCountOf } from "@gaugekit/core/internal/faults/decoding-model";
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

interface WitnessFault {
  /** Its operator, or a place in the circuit where it can happen. */
  readonly fault: string;
  readonly detectors: readonly number[];
  readonly observables: readonly number[];
}

interface DistanceInFaults {
  readonly lower: number;
  readonly upper: number;
  readonly witness: readonly WitnessFault[];
  readonly of: "faults";
}

interface Facts {
  readonly code: Code;
  readonly noisyCode?: NoisyCode;
  readonly ofCode?: Distance;
  readonly ofFaults?: DistanceInFaults;
}

const DEFAULT_TIME_LIMIT = 60;
/** With noise, the code's own distance only serves for comparison. */
const CODE_SHARE_OF_TIME = 0.25;

async function findDistances(code: Code, noisyCode: NoisyCode | undefined, timeLimit: number): Promise<Facts> {
  const { findDistance, findFaultDistance } = await import("@gaugekit/distance");
  if (!noisyCode) return { code, ofCode: findDistance(code, { timeLimit }) };
  const { locateFaults } = await import("@gaugekit/circuits/internal/faults/locate-faults");
  const [faults, symmetries] = [noisyCode.faults(), noisyCode.symmetries()];
  const start = performance.now();
  const ofCode = findDistance(code, { timeLimit: CODE_SHARE_OF_TIME * timeLimit });
  const timeLeft = Math.max(timeLimit - (performance.now() - start) / 1000, (1 - CODE_SHARE_OF_TIME) * timeLimit);
  const { lower, upper, witness: rows } = findFaultDistance(faults, { timeLimit: timeLeft, symmetries });
  const operators = noisyCode.faultOperators?.();
  const names = operators ? rows.map((row) => operators.at(row).toString()) : locateFaults(noisyCode, rows);
  const witness = rows.map((row, at) => ({
    fault: names?.[at] ?? `fault ${row}`,
    detectors: [...faults.detectors.row(row)],
    observables: [...faults.observables.row(row)],
  }));
  return { code, noisyCode, ofCode, ofFaults: { lower, upper, witness, of: "faults" } };
}

function formatBounds({ lower, upper, of }: Distance | DistanceInFaults): string {
  const what = {
    "dressed-logical": "dressed",
    "gauge-operator": "the lightest gauge operator, as k = 0",
    faults: "faults",
  }[of];
  if (lower === Infinity) return "none: no faults of this noise flip an observable and no detector";
  if (lower === upper) return `${lower} (exact; ${what})`;
  return `${upper === Infinity ? `at least ${lower}` : `${lower} to ${upper}`} (${what}; raise --time-limit to narrow it)`;
}

function formatFault({ fault, detectors, observables }: WitnessFault): string {
  return `${fault} (${[...detectors.map((at) => `D${at}`), ...observables.map((at) => `L${at}`)].join(" ")})`;
}

function distanceRows({ ofCode, ofFaults }: Facts): string[][] {
  if (!ofCode) return [];
  const witness = ofFaults ? ofFaults.witness.map(formatFault) : [ofCode.witness.toString()];
  return [
    ...(ofFaults ? [["code distance", formatBounds(ofCode)]] : []),
    ["distance", formatBounds(ofFaults ?? ofCode)],
    ...witness.map((line, at) => [at === 0 ? "witness" : "", line]),
  ];
}

function toText(facts: Facts): string {
  const { code, noisyCode } = facts;
  const { spec, n, k, r, gauge } = code;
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
    ["noise", noisyCode?.noise.name],
    ["rounds", noisyCode?.noise.options?.rounds],
    ["detectors", noisyCode?.detectorCount],
    ["observables", noisyCode && observableCountOf(noisyCode)],
    ...distanceRows(facts),
  ];
  return formatTable(rows.filter(([, value]) => value !== undefined).map((row) => row.map(String)));
}

function toJson({ code: { spec, n, k, r }, noisyCode, ofCode, ofFaults }: Facts): string {
  const { family, lattice, size, transforms } = spec;
  const counts = noisyCode && { detectors: noisyCode.detectorCount, observables: observableCountOf(noisyCode) };
  const codeDistance = ofCode && { ...ofCode, witness: ofCode.witness.toString() };
  const distances = ofFaults ? { distance: ofFaults, codeDistance } : { distance: codeDistance };
  return `${JSON.stringify({ family, lattice, size, transforms, n, k, r, ...counts, ...distances }, null, 2)}\n`;
}

function warnOfLostDistance({ ofCode, ofFaults }: Facts, context: Context): void {
  if (ofCode?.of !== "dressed-logical" || !ofFaults || ofFaults.upper >= ofCode.lower) return;
  const distance = ofCode.lower === ofCode.upper ? ofCode.lower : `at least ${ofCode.lower}`;
  const faults = ofFaults.upper === 1 ? "1 fault flips" : `${ofFaults.upper} faults flip`;
  context.warn(
    `The code has distance ${distance}, but under this noise ${faults} an observable and no detector. The witness shows where.`,
  );
}

async function info({ kit, codes: [spec], noises: [noise] }: Task, flags: InfoFlags, context: Context): Promise<void> {
  const { timeLimit, distance } = flags;
  if (timeLimit !== undefined && !distance) throw new InputError("--time-limit applies only with --distance.");
  const code = kit.code(spec.family, spec);
  const noisyCode = noise && kit.noise(noise.name, noise.p, noise.options).apply(code);
  const facts = distance ? await findDistances(code, noisyCode, timeLimit ?? DEFAULT_TIME_LIMIT) : { code, noisyCode };
  warnOfLostDistance(facts, context);
  await print(flags.json ? toJson(facts) : toText(facts));
}

export function register(program: Command, context: Context): void {
  const command = program
    .command("info")
    .description("print a code's n, k and r, and on request its distance or its circuit's");
  const readTask = addTaskArguments(command, context, { noise: "optional" });
  command
    .option(
      "--distance",
      "find the dressed distance, or with --p the fewest faults that flip a logical unseen, and a witness",
    )
    .option("--time-limit <SECONDS>", "give bounds on the distance after this long (default: 60)", positiveNumber)
    .option("--json", "write JSON")
    .action(async () => info(await readTask(), command.opts(), context));
}
