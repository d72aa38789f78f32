import { importPlugin } from "@gaugekit/core/node";
import type { Command } from "commander";
import { parseSizes, wholeNumber } from "../arguments/values.js";
import type { Context } from "../context.js";
import { print } from "../io.js";

interface CheckFlags {
  readonly size?: string;
  readonly seed?: number;
  readonly json?: boolean;
}

/** Apart from 2, which says that the command could not be run as it was given. */
const CHECK_FAILED = 1;

async function create(name: string, folder: string, context: Context): Promise<void> {
  const { createPluginPackage } = await import("@gaugekit/plugin-kit");
  const loader = context.loader();
  const ids = loader.selection.entries.flatMap(({ id }) => id ?? []);
  const { family, files } = createPluginPackage(name, folder, [...ids, ...(await loader.names("families"))]);
  const steps = ["npm install", "npm test", `gaugekit info ${family} --size 3 --plugin .`];
  await print(
    `Wrote ${files.join(", ")} to ${folder}. In that folder, run:\n\n${steps.map((step) => `  ${step}\n`).join("")}`,
  );
}

async function check(source: string, { size, seed, json }: CheckFlags, context: Context): Promise<void> {
  const sizes = size === undefined ? undefined : parseSizes(size);
  const plugin = await importPlugin(source);
  const { checkPlugin, formatReport } = await import("@gaugekit/plugin-kit");
  const { kit, failures } = await context.loader().loadAll();
  for (const { message } of failures) context.warn(`${message} Checking without it.`);
  const report = checkPlugin(plugin, { plugins: kit.plugins, sizes, seed });
  if (!report.ok) process.exitCode = CHECK_FAILED;
  await print(json ? `${JSON.stringify(report, undefined, 2)}\n` : formatReport(report));
}

export function register(program: Command, context: Context): void {
  const plugin = program.command("plugin").description("start a plugin, or check one");
  plugin
    .command("new")
    .description("write a plugin package that builds and passes its tests")
    .argument("<NAME>", "the name of the package, and of its code family")
    .requiredOption("--out <DIR>", "a new or empty folder")
    .action((name: string, { out }: { out: string }) => create(name, out, context));
  plugin
    .command("check")
    .description("run the conformance suite on a plugin, which runs its code; exit 1 if a check fails")
    .argument("<DIR_OR_PACKAGE>", "the plugin's folder, module or package")
    .option("--size <L,...>", "the sizes to try, until a few have built (default: 1 to 12)")
    .option("--seed <S>", "seeds the random cases (default: 0)", wholeNumber(0))
    .option("--json", "print the report as JSON")
    .action((source: string, flags: CheckFlags) => check(source, flags, context));
}
