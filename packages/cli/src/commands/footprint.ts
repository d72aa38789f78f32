import { InputError } from "@gaugekit/core";
import type { Footprint, FootprintOptions } from "@gaugekit/simulate";
import type { Command } from "commander";
import { openProbability } from "../arguments/values.js";
import type { Context } from "../context.js";
import { print } from "../io.js";
import { addSelectionFlags, readSelection, type SelectionFlags } from "../study/selection.js";

interface Flags extends SelectionFlags, Partial<FootprintOptions> {
  readonly json?: boolean;
}

function linesOf(entry: Footprint & Required<FootprintOptions>): string[] {
  const { p, target, size, sizeLow, sizeHigh, qubits, sizes, extrapolation } = entry;
  if (!extrapolation) return [];
  const [lambda, low, high] = [entry.lambda, entry.low, entry.high].map((value) => Number(value?.toPrecision(3)));
  const { fromSize, decades } = extrapolation;
  return [
    `Λ ${lambda}, 95% interval ${low} to ${high}, from sizes ${sizes.join(", ")} at p = ${p}`,
    `${target.toExponential()} per round at size ${size} (${sizeLow} to ${sizeHigh})${qubits === null ? "" : `, with ${qubits} qubits`}`,
    decades > 0
      ? `extrapolated ${decades.toFixed(1)} powers of ten beyond size ${fromSize}, the largest with failures`
      : "not extrapolated: the measured sizes reach the target",
  ];
}

async function footprint(files: string[], flags: Flags, context: Context): Promise<void> {
  const { results, grouping } = await readSelection(files, flags, context);
  const { groupStudies } = await import("@gaugekit/simulate/internal/curves/group");
  const { listOf, withoutRounding } = await import("@gaugekit/simulate/internal/curves/rows");
  const { DEFAULT_TARGET, fitFootprint } = await import("@gaugekit/simulate/internal/footprint/footprint");
  const { entryOf, formatEntry } = await import("../study/thresholds.js");
  const { p, target = DEFAULT_TARGET, json } = flags;
  const studies = groupStudies(results, grouping);
  const rates = studies.flatMap(({ curves }) => curves.flatMap(({ points }) => points.map((point) => point.p)));
  if (p === undefined || !rates.includes(withoutRounding(p))) {
    const fault = p === undefined ? "Give the error rate with --p." : `No result has p = ${p}.`;
    throw new InputError(`${fault} The results have ${listOf(rates.sort((a, b) => a - b))}.`);
  }
  const entries = studies.map((study) => entryOf(study, { p, target, ...fitFootprint(study.curves, { p, target }) }));
  await print(
    json
      ? `${JSON.stringify(entries, null, 2)}\n`
      : entries.map((entry) => formatEntry(entry, linesOf(entry))).join("\n"),
  );
}

export function register(program: Command, context: Context): void {
  const command = program
    .command("footprint")
    .description("find the size and the qubits with which each code reaches a failure rate per round")
    .option("--p <P>", "the error rate, which the results must have", openProbability)
    .option("--target <RATE>", "the failure rate per round to reach (default: 1e-12)", openProbability);
  addSelectionFlags(command)
    .option("--json", "print the list as JSON")
    .action((files: string[], flags: Flags) => footprint(files, flags, context));
}
