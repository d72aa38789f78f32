import type { Code, CodeSpec } from "../code.js";
import { CheckedDecoder } from "../decoding/checked-decoder.js";
import { CheckedModelDecoder, type ResolvedChain } from "../decoding/checked-model-decoder.js";
import type { Decoder, ModelDecoder } from "../decoding/decoder.js";
import { InputError, messageOf, PluginError } from "../errors.js";
import type { DecodingModel } from "../faults/decoding-model.js";
import * as host from "../host.js";
import { createSchemaCompiler, type Options, type SchemaCompiler } from "../input/schema.js";
import type { Noise, NoisyCode } from "../noise.js";
import { buildCode, type CodeRequest, resolveCodeSpec } from "./build-code.js";
import { type ChainLinks, type ChainOptions, resolveChain, splitChain } from "./chain.js";
import type { ChainArgument, Inferring, LinksOf, LinkType } from "./chain-types.js";
import { compileDefault } from "./default-decoder.js";
import type { Plugin } from "./definitions.js";
import type { FamiliesOf, FamilyArgument } from "./family-types.js";
import type { AnySection } from "./manifest.js";
import { blamingPlugin, type Overrides, type Registered, Registry } from "./registry.js";

/** The core's classes and functions, handed to a plugin so that it need not import them. */
export type Host = typeof host;

/** A plugin, or a function that makes one from the host. */
export type PluginSource = Plugin | ((host: Host) => Plugin);

/** As TypeScript's `NoInfer`, which programs on versions before 5.4 do not have. */
type NotInferred<Type> = [Type][Type extends unknown ? 0 : never];

export interface KitSettings extends Overrides {
  /** Replaces ajv's run-time compiler, for pages whose content security policy forbids `unsafe-eval`. */
  readonly compileSchema?: SchemaCompiler;
}

/** A set of plugins, and the way to build things from them by name. Kits share nothing. */
export interface Kit<Links = LinkType, Families extends string = string> {
  readonly plugins: readonly Plugin[];
  list<Of extends AnySection>(section: Of): Registered<Of>[];
  /** Checks a request and fills in its defaults, without building the code. */
  codeSpec<const Name extends string>(
    family: FamilyArgument<NotInferred<Name>, Families> | Inferring<Name>,
    request?: CodeRequest,
  ): CodeSpec;
  /**
   * Builds a code of a family.
   *
   * @example
   * const code = kit.code("tscc", { lattice: "square-octagon", size: 8 });
   */
  code<const Name extends string>(
    family: FamilyArgument<NotInferred<Name>, Families> | Inferring<Name>,
    request?: CodeRequest,
  ): Code;
  noise(name: string, p: number, options?: Options): Noise;
  /**
   * Compiles a chain such as `two-step:restriction:mwpm`. Links that are left out take their
   * defaults; `paper` is the family's own decoder, and `default` is chosen on evidence, which `reason` gives.
   * To share one fault model among decoders, pass them the same `noise.apply(code)`.
   */
  decoder<const Chain extends string>(
    chain: ChainArgument<NotInferred<Chain>, Links> | Inferring<Chain, Chain | readonly [Chain, unknown]>,
    code: Code,
    noise: Noise | NoisyCode,
    options?: ChainOptions,
  ): Decoder;
  /**
   * As `decoder`, for a model without a code, such as one from a Stim file. A chain that needs a code is refused.
   *
   * @example
   * const observables = kit.modelDecoder("correlated", createDecodingModel(parseDem(text))).predict(detectors);
   */
  modelDecoder<const Chain extends string>(
    chain: ChainArgument<NotInferred<Chain>, Links> | Inferring<Chain, Chain | readonly [Chain, unknown]>,
    model: DecodingModel,
    options?: ChainOptions,
  ): ModelDecoder;
}

/** Calls a plugin's factory, if it has one, with the host. */
export function instantiatePlugin(source: PluginSource): Plugin {
  try {
    return typeof source === "function" ? source(host) : source;
  } catch (error) {
    throw new PluginError(`A plugin's factory threw: ${messageOf(error)}`, { cause: error });
  }
}

function addIncluded(registry: Registry, plugin: Plugin): void {
  for (const included of plugin.includes ?? []) {
    if (registry.has(included?.id)) continue;
    registry.add(included);
    addIncluded(registry, included);
  }
}

function createNoise(registry: Registry, name: string, p: number, given?: Options): Noise {
  const entry = registry.get("noiseModels", name);
  host.checkProbability(p, "p");
  const options = registry.options("noiseModels", entry, given);
  const noise = blamingPlugin(entry, () => entry.definition.create(p, options));
  return { spec: noise.spec, apply: (code: Code): NoisyCode => blamingPlugin(entry, () => noise.apply(code)) };
}

function compileChain<Made extends CheckedModelDecoder>(
  registry: Registry,
  chain: unknown,
  { model, code, options }: { model: DecodingModel; code?: Code; options: ChainOptions },
  wrap: (resolved: ResolvedChain) => Made,
): Made {
  const given = splitChain(chain as string | ChainLinks);
  const compile = (links: ChainLinks): Made => wrap(resolveChain(registry, links, code, options));
  if (given[0] !== "default") return compile(given);
  return compileDefault(registry, model, code, (name) => compile([name, ...given.slice(1)]));
}

/**
 * A kit of these plugins.
 *
 * @example
 * const kit = createKit([tscc, matching, decoders]);
 * const decoder = kit.decoder("correlated", kit.code("tscc", { size: 8 }), depolarizing(0.02));
 */
export function createKit<const Sources extends readonly PluginSource[]>(
  sources: Sources,
  settings: KitSettings = {},
): Kit<LinksOf<Sources[number]>, FamiliesOf<Sources[number]>> {
  const registry = new Registry(settings.compileSchema ?? createSchemaCompiler());
  const plugins = sources.map(instantiatePlugin);
  for (const plugin of plugins) registry.add(plugin);
  for (const plugin of plugins) addIncluded(registry, plugin);
  registry.override(settings);
  return {
    plugins: registry.plugins,
    list: <Of extends AnySection>(section: Of): Registered<Of>[] => registry.list(section),
    codeSpec: (family: string, request: CodeRequest = {}): CodeSpec => resolveCodeSpec(registry, family, request),
    code: (family: string, request: CodeRequest = {}): Code => buildCode(registry, family, request),
    noise: (name: string, p: number, options?: Options): Noise => createNoise(registry, name, p, options),
    decoder(chain: unknown, code: Code, noise: Noise | NoisyCode, options: ChainOptions = {}): Decoder {
      const noisyCode = "apply" in noise ? noise.apply(code) : noise;
      if (noisyCode.code !== code) throw new InputError("This noise was applied to another code.");
      const wrap = (resolved: ResolvedChain): CheckedDecoder => new CheckedDecoder(resolved, noisyCode);
      return compileChain(registry, chain, { model: noisyCode, code, options }, wrap);
    },
    modelDecoder(chain: unknown, model: DecodingModel, options: ChainOptions = {}): ModelDecoder {
      return compileChain(registry, chain, { model, options }, (resolved) => new CheckedModelDecoder(resolved, model));
    },
  };
}
