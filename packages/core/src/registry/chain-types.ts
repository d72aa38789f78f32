import type { BaseDecoder, Solver } from "../decoding/base-decoder.js";
import type { Problem } from "../decoding/problems.js";
import type { BaseDecoderDefinition, DecoderDefinition } from "./definitions.js";

/** What the type checker knows of one link. */
export interface LinkType<Name extends string = string, Solved = unknown, Inner = unknown> {
  readonly name: Name;
  readonly solves: Solved;
  readonly needs: Inner;
}

type LinkTypeOf<Link> = Link extends { readonly solves: string }
  ? Link extends BaseDecoderDefinition<infer Solved, infer Inner, infer Name>
    ? LinkType<Name, Solved, "needs" extends keyof Link ? Inner : never>
    : LinkType
  : Link extends DecoderDefinition<infer Inner, infer Name>
    ? LinkType<Name, "code", "needs" extends keyof Link ? Inner : never>
    : LinkType;

type Listed<Source, Key extends string> = Key extends keyof Source
  ? NonNullable<Source[Key]> extends readonly (infer Link)[]
    ? Link
    : never
  : never;

/** The links that a plugin, or a function that makes one, adds. */
export type LinksOf<Source> = Source extends (host: never) => infer Made
  ? LinksOf<Made>
  : Source extends { readonly id: string }
    ? LinkTypeOf<Listed<Source, "decoders"> | Listed<Source, "baseDecoders">>
    : never;

type Fitting<Links, Handed> = Extract<Links, { readonly solves: Handed }>;

type Depth = readonly [never, 0, 1, 2, 3];

type ChainsFrom<Links, Link, Left extends number> =
  Link extends LinkType<infer Name, unknown, infer Inner>
    ? [Inner] extends [never]
      ? Name
      :
          | Name
          | (Left extends 0 ? `${Name}:${string}` : `${Name}:${ChainsFrom<Links, Fitting<Links, Inner>, Depth[Left]>}`)
    : never;

type OwnChainsFrom<Links, Link, Before extends readonly string[]> =
  Link extends LinkType<infer Name, unknown, infer Inner>
    ? Inner extends Problem
      ?
          | readonly [...Before, Name, BaseDecoder<Inner>]
          | (Before["length"] extends 4 ? never : OwnChainsFrom<Links, Fitting<Links, Inner>, [...Before, Name]>)
      : never
    : never;

/** Whether some plugin's type does not tell its links' names, so that chains can be checked only at run time. */
type IsOpen<Links> = Links extends LinkType<infer Name> ? (string extends Name ? true : never) : never;

/** Every chain of these links that fits, as text. */
export type ChainName<Links> = [IsOpen<Links>] extends [never]
  ? ChainsFrom<Links, Fitting<Links, "code">, 4> | "paper" | `paper:${string}` | "default" | `default:${string}`
  : string;

/** Every chain of these links that fits, as names followed by a base decoder object. */
export type OwnChain<Links> = [IsOpen<Links>] extends [never]
  ? OwnChainsFrom<Links, Fitting<Links, "code">, []>
  : readonly [...string[], { readonly compile: (problem: never) => Solver }];

/** A literal chain must fit; a plain `string` is left for the run-time check. */
export type CheckedChain<Chain extends string, Links> = string extends Chain
  ? Chain
  : Chain extends ChainName<Links>
    ? Chain
    : ChainName<Links>;
