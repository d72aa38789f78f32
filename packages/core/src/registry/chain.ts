import type { Code } from "../code.js";
import type { BaseDecoder, Solver } from "../decoding/base-decoder.js";
import type { ResolvedChain } from "../decoding/checked-model-decoder.js";
import { checkSolutions, isTrusted, trustSolvers } from "../decoding/checked-solver.js";
import type { CompiledDecoder, MatchingStep } from "../decoding/decoder.js";
import type { MatchingGraph, Problem } from "../decoding/problems.js";
import { recordMatchings } from "../decoding/recording.js";
import { InputError, LimitError, NotApplicableError } from "../errors.js";
import type { DecodingModel } from "../faults/decoding-model.js";
import { UnknownNameError } from "../input/names.js";
import type { Options } from "../input/schema.js";
import type { AnyLink } from "./definitions.js";
import { blamingPlugin, DECODER_ALIASES, type Registry } from "./registry.js";

/** Options for the links of a chain, by link name. */
export type ChainOptions = Readonly<Record<string, Options>>;

/** A chain's names, perhaps ended by a base decoder object. */
export type ChainLinks = readonly (string | BaseDecoder<Problem>)[];

interface LinkEntry {
  readonly plugin: string;
  readonly definition: AnyLink;
}

interface Link {
  readonly entry: LinkEntry;
  readonly options: Options;
}

const MAX_LINKS = 16;

export function splitChain(chain: string | ChainLinks): ChainLinks {
  const links = typeof chain === "string" ? [chain] : chain;
  return links.flatMap(
    (link): ChainLinks => (typeof link === "string" ? link.split(":").map((name) => name.trim()) : [link]),
  );
}

function paperChain(registry: Registry, code: Code | undefined): ChainLinks {
  if (!code)
    throw new NotApplicableError("An error model has no family, and so no paper decoder. Name another decoder.");
  const chain = registry.find("families", code.spec.family)?.definition.paperDecoder;
  if (!chain)
    throw new NotApplicableError(`The family ${code.spec.family} has no paper decoder. Name another decoder.`);
  return splitChain(chain);
}

function solversOf(registry: Registry, kind: string): string[] {
  const fitting = registry.list("baseDecoders").filter(({ definition }) => definition.solves === kind);
  return fitting.map(({ definition }) => definition.name);
}

function firstLink(registry: Registry, link: ChainLinks[number] | undefined): LinkEntry {
  const names = [...registry.names("decoders"), ...DECODER_ALIASES];
  if (typeof link !== "string" || registry.find("baseDecoders", link)) {
    const found = typeof link === "string" ? `, but ${link} is a base decoder` : "";
    throw new InputError(
      `A chain must start with the name of a decoder of codes${found}. Choose from: ${names.join(", ")}.`,
    );
  }
  const entry = registry.find("decoders", link);
  if (!entry) throw new UnknownNameError("decoder", link, names);
  return entry;
}

/** Finds the base decoder for what `outer` hands on, or says why `link` does not fit there. */
function nextLink(registry: Registry, outer: AnyLink, link: ChainLinks[number]): LinkEntry {
  const name = typeof link === "string" ? link : (link?.name ?? "own");
  if (!outer.needs)
    throw new InputError(`The link ${name} does not fit after ${outer.name}, which takes no base decoder.`);
  const { kind } = outer.needs;
  let entry: LinkEntry | undefined;
  if (typeof link === "string") entry = registry.find("baseDecoders", link) ?? registry.find("decoders", link);
  else if (typeof link?.compile === "function") {
    const compile = (problem: never): Solver => link.compile(problem);
    entry = { plugin: "(your own object)", definition: { name, summary: "", solves: link.solves ?? kind, compile } };
    if (isTrusted(link)) trustSolvers(entry.definition);
  } else throw new InputError(`The link after ${outer.name} is neither a name nor an object with a compile function.`);
  if (!entry) throw new UnknownNameError("base decoder", name, solversOf(registry, kind));
  if (entry.definition.solves !== kind) {
    const solves = entry.definition.solves ?? "whole code";
    throw new InputError(
      `The link ${name} does not fit after ${outer.name}: ${outer.name} hands on a ${kind}, but ${name} solves a ${solves}. Choose from: ${solversOf(registry, kind).join(", ")}.`,
    );
  }
  return entry;
}

function compileLinks(
  links: readonly Link[],
  problem: Problem | DecodingModel,
  onMatching?: (step: MatchingStep) => void,
): unknown {
  const [{ entry, options }, ...inner] = links;
  const { needs } = entry.definition;
  let base: unknown;
  if (needs) {
    const name = inner.map((link) => link.entry.definition.name).join(":");
    const next = inner[0].entry.definition;
    const compile = (handed: Problem): Solver => {
      const solver = compileLinks(inner, handed, onMatching) as Solver;
      return isTrusted(next) ? solver : checkSolutions(solver, handed, next.name);
    };
    base = { name, compile };
    if (onMatching && needs.kind === "matching-graph")
      base = recordMatchings(base as BaseDecoder<MatchingGraph>, onMatching);
  }
  return blamingPlugin(entry, () => entry.definition.compile(problem as never, base as never, options));
}

/** Looks up each link, fills in the defaults that were left out, and checks that the links fit. */
export function resolveChain(
  registry: Registry,
  chain: ChainLinks,
  code: Code | undefined,
  given: ChainOptions,
): ResolvedChain {
  const pending = chain[0] === "paper" ? [...paperChain(registry, code), ...chain.slice(1)] : [...chain];
  const entries = [firstLink(registry, pending.shift())];
  for (
    let outer = entries[0].definition;
    outer.needs || pending.length > 0;
    outer = entries[entries.length - 1].definition
  ) {
    if (entries.length === MAX_LINKS) throw new LimitError(`A decoder chain may have at most ${MAX_LINKS} links.`);
    if (outer.needs && pending.length === 0) pending.push(...splitChain(registry.linksAfter(outer.name)));
    entries.push(nextLink(registry, outer, pending.shift() as ChainLinks[number]));
  }
  const names = entries.map(({ definition }) => definition.name);
  const stray = Object.keys(given).find((name) => !names.includes(name));
  if (stray) throw new InputError(`Options are given for ${stray}, which is no link of ${names.join(":")}.`);
  const links = entries.map(
    (entry, at): Link => ({ entry, options: registry.options("decoders", entry, given[names[at]]) }),
  );
  const withOptions = links.filter(({ options }) => Object.keys(options).length > 0);
  return {
    name: names.join(":"),
    options: Object.fromEntries(withOptions.map(({ entry, options }) => [entry.definition.name, options])),
    compile: (model: DecodingModel, onMatching?: (step: MatchingStep) => void): CompiledDecoder =>
      compileLinks(links, model, onMatching) as CompiledDecoder,
  };
}
