import {
  type ChainOptions,
  type CodeSpec,
  type FamilyDefinition,
  InputError,
  type Kit,
  type NoiseSpec,
  type Options,
  type Section,
} from "@gaugekit/core";
import type { Command } from "commander";
import type { Context } from "../context.js";
import { requireDistinctFiles } from "../distinct-files.js";
import { print } from "../io.js";
import { addCodeFlags, type CodeFlags, codeInputsOf, FILE_OWNERS, namingCodeFiles, readCodeRequests } from "./code.js";
import { type Owner, ownersIn, parsePluginFlags, requireGiven } from "./plugin-flags.js";
import { pluginHelp, strayArgument } from "./plugin-help.js";
import { parseProbabilities, requireDistinct } from "./values.js";

/** Which arguments a command takes besides CODE. */
export interface TaskShape {
  /** Whether `--size`, `--p` and `--decoder` take lists. */
  readonly sweep?: boolean;
  readonly noise?: "required" | "optional";
  readonly decoder?: boolean;
}

/** What CODE, NOISE and DECODER ask for. Without `sweep`, each list holds at most one. */
export interface Task {
  /** Holds the plugins that the rest need. */
  readonly kit: Kit;
  readonly codes: readonly CodeSpec[];
  /** Empty when optional noise is left out. */
  readonly noises: readonly NoiseSpec[];
  readonly decoders: readonly { readonly chain: string; readonly options: ChainOptions }[];
}

interface TaskFlags extends CodeFlags {
  readonly noise?: string;
  readonly p?: number[];
  readonly decoder?: string;
  readonly out?: string;
}

export const DEFAULT_NOISE = "depolarizing";
const LINK_SECTIONS: readonly Section[] = ["decoders", "baseDecoders"];

function sectionsOf({ noise, decoder }: TaskShape): Section[] {
  return ["families", "lattices", ...(noise ? (["noiseModels"] as const) : []), ...(decoder ? LINK_SECTIONS : [])];
}

function chainsOf(flags: TaskFlags, shape: TaskShape): string[] {
  const chains = shape.decoder ? (flags.decoder ?? "default").split(",").map((chain) => chain.trim()) : [];
  requireDistinct(chains, "--decoder");
  return chains;
}

/** The options that flags gave to these links. */
function chainOptions(links: readonly string[], values: ReadonlyMap<Owner, Options>): ChainOptions {
  const ofLinks = [...values].filter(
    ([{ section, definition }]) => LINK_SECTIONS.includes(section) && links.includes(definition.name),
  );
  const given = ofLinks.filter(([, options]) => Object.keys(options).length > 0);
  return Object.fromEntries(given.map(([{ definition }, options]) => [definition.name, options]));
}

export function requireRate(isGiven: boolean): void {
  if (!isGiven) throw new InputError("Give the rate of the noise with --p, such as --p 0.01.");
}

function checkCounts(command: Command, { size, p, noise }: TaskFlags, chains: string[], shape: TaskShape): void {
  if (shape.noise === "required" || noise !== undefined) requireRate(p !== undefined);
  for (const [flag, values] of Object.entries({ "--size": size, "--p": p, "--decoder": chains })) {
    if (shape.sweep || (values?.length ?? 0) < 2) continue;
    throw new InputError(`${command.name()} takes one value for ${flag}. Only simulate takes a list.`);
  }
}

/** Plugins' flags are unknown to commander, so the family may stand anywhere among them. */
async function splitArguments(args: readonly string[], context: Context): Promise<[string, string[]]> {
  if (!args[0].startsWith("-")) return [args[0], args.slice(1)];
  const families = await context.loader().names("families");
  const at = args.findIndex((arg) => families.includes(arg));
  if (at < 0) throw new InputError(`Name a family before ${args[0]}. Choose from: ${families.join(", ")}.`);
  return [args[at], args.toSpliced(at, 1)];
}

function requireSize(owner: Owner, flags: CodeFlags): void {
  if (flags.size || (owner.definition as FamilyDefinition).sized === false) return;
  throw new InputError(`Give a size for ${owner.definition.name} with --size, such as --size 4.`);
}

async function readTask(command: Command, context: Context, shape: TaskShape): Promise<Task> {
  const flags = command.opts<TaskFlags>();
  requireDistinctFiles(codeInputsOf(flags), { "--out": flags.out });
  const loader = context.loader();
  const chains = chainsOf(flags, shape);
  const [familyName, rest] = await splitArguments(command.args, context);
  const requests = await readCodeRequests(familyName, flags);
  const [request] = requests;
  // A command that decodes falls back on the default noise, also without --p.
  const hasNoise = shape.noise === "required" || shape.decoder || flags.p !== undefined;
  const noiseName = shape.noise && (flags.noise ?? (hasNoise ? DEFAULT_NOISE : undefined));
  const loaded = await loader.kitFor({ code: request, noise: noiseName, decoders: chains });
  const kit = namingCodeFiles(loaded, requests, flags);
  const links = await Promise.all(chains.map((chain) => loader.links(chain, familyName)));

  const [family] = ownersIn(kit, ["families"], [familyName]);
  const { defaultLattice } = family.definition as FamilyDefinition;
  const [lattice] = ownersIn(kit, ["lattices"], [defaultLattice && (request.lattice ?? defaultLattice)]);
  const [noise] = ownersIn(kit, ["noiseModels"], [noiseName]);
  const linkOwners = ownersIn(kit, LINK_SECTIONS, links.flat());
  const owners = [family, lattice, noise, ...linkOwners].filter(
    (owner) => owner && FILE_OWNERS[owner.section] !== owner.definition.name,
  );
  const { values, stray } = parsePluginFlags(rest, owners);
  if (stray !== undefined) throw await strayArgument(stray, command, context, sectionsOf(shape));
  checkCounts(command, flags, chains, shape);
  for (const [owner, given] of values) requireGiven(owner, given);
  requireSize(lattice ?? family, flags);

  const latticeOptions = request.latticeOptions ?? values.get(lattice);
  const noises = (flags.p ?? []).map((p) => ({ name: noise.definition.name, p, options: values.get(noise) }));
  for (const { name, p, options } of noises) kit.noise(name, p, options);
  return {
    kit,
    codes: requests.flatMap(({ options = values.get(family) }) =>
      (flags.size ?? [undefined]).map((size) =>
        kit.codeSpec(familyName, { ...request, size, options, latticeOptions }),
      ),
    ),
    noises,
    decoders: chains.map((chain, at) => ({ chain, options: chainOptions(links[at], values) })),
  };
}

/** DECODER alone, where error models stand in the place of CODE and NOISE. */
export async function readModelDecoders(command: Command, context: Context): Promise<Task["decoders"]> {
  const loader = context.loader();
  const shape = { sweep: true, noise: "optional", decoder: true } as const;
  const chains = chainsOf(command.opts<TaskFlags>(), shape);
  const kit = await loader.kitFor({ decoders: chains });
  const links = await Promise.all(chains.map((chain) => loader.links(chain)));
  const { values, stray } = parsePluginFlags(command.args, ownersIn(kit, LINK_SECTIONS, links.flat()));
  if (stray !== undefined && (await loader.names("families")).includes(stray)) {
    throw new InputError(
      `--dem takes the place of a code, so it cannot go with the family ${stray}. Drop one of them.`,
    );
  }
  if (stray !== undefined) throw await strayArgument(stray, command, context, sectionsOf(shape));
  for (const [owner, given] of values) requireGiven(owner, given);
  return chains.map((chain, at) => ({ chain, options: chainOptions(links[at], values) }));
}

/** Adds CODE, and NOISE and DECODER as `shape` says. The command's action calls the result to read them. */
export function addTaskArguments(command: Command, context: Context, shape: TaskShape = {}): () => Promise<Task> {
  addCodeFlags(command, shape.sweep ?? false);
  if (shape.noise) {
    const rates = shape.sweep ? "rates, such as 0.01,0.02 or 0.01:0.03:0.002" : "the rate of the noise";
    command.option("--noise <NAME>", `the noise model (default: ${DEFAULT_NOISE})`);
    command.option("--p <P>", rates, parseProbabilities);
  }
  if (shape.decoder) {
    const what = shape.sweep ? "chains separated by commas" : "a chain, outermost first";
    command.option(
      "--decoder <CHAIN>",
      `${what}, such as paper or two-step:projection (default: the one that suits the model)`,
    );
  }
  command.allowUnknownOption().allowExcessArguments();
  command.on("afterHelp", () => {
    context.moreHelp.push(async () => print(await pluginHelp(command, context, sectionsOf(shape))));
  });
  return () => readTask(command, context, shape);
}
