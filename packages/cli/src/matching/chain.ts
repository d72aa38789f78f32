import { type ChainOptions, InputError, type ModelDecoder, type Section } from "@gaugekit/core";
import type { FoldedModel } from "@gaugekit/core/internal/faults/folded-model";
import { createLoader, type PluginLoader, type PluginSelection } from "@gaugekit/core/node";
import { decodingModelOf } from "@gaugekit/formats/internal/dem/parse-model";
import type { Command } from "commander";
import { ownersIn, parsePluginFlags, requireGiven } from "../arguments/plugin-flags.js";
import { pluginHelp, strayArgument } from "../arguments/plugin-help.js";
import type { Context } from "../context.js";

/** What `--decoder` and its links' flags ask for, as plain data that a worker thread can be handed. */
export interface ChainRequest {
  readonly chain: string;
  readonly options: ChainOptions;
  readonly plugins: PluginSelection;
}

const SECTIONS: readonly Section[] = ["decoders", "baseDecoders"];

export function chainHelp(command: Command, context: Context): Promise<string> {
  return pluginHelp(command, context, SECTIONS);
}

export function refuseArgument(argument: string, command: Command, context: Context): Promise<InputError> {
  return strayArgument(argument, command, context, SECTIONS);
}

/** Reads the arguments that commander did not know as options of the chain's links. */
export async function readChain(chain: string, command: Command, context: Context): Promise<ChainRequest> {
  if (chain.includes(",")) {
    throw new InputError(`${command.name()} takes one value for --decoder. Only simulate takes a list.`);
  }
  const loader = context.loader();
  const kit = await loader.kitFor({ decoders: [chain] });
  const { values, stray } = parsePluginFlags(command.args, ownersIn(kit, SECTIONS, await loader.links(chain)));
  if (stray !== undefined) throw await refuseArgument(stray, command, context);
  for (const [owner, given] of values) requireGiven(owner, given);
  const given = [...values].filter(([, options]) => Object.keys(options).length > 0);
  const options = Object.fromEntries(given.map(([owner, values]) => [owner.definition.name, values]));
  return { chain, options, plugins: loader.selection };
}

export async function compileChain(
  { chain, options, plugins }: ChainRequest,
  model: FoldedModel,
  loader: PluginLoader = createLoader(plugins),
): Promise<ModelDecoder> {
  const kit = await loader.kitFor({ decoders: [chain] });
  return kit.modelDecoder(chain, decodingModelOf(model), options);
}
