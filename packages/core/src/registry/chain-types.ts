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

/** The entries of one of a plugin's lists. */
export type Listed<Source, Key extends string> = Key extends keyof Source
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

/** A base decoder whose problem only the run-time check can match. */
interface AnyBaseDecoder {
  readonly compile: (problem: never) => Solver;
}

type LastName<Chain extends string> = Chain extends `${string}:${infer Rest}` ? LastName<Rest> : Chain;

type BaseDecoderAfter<Link> =
  Link extends LinkType<string, unknown, infer Inner> ? (Inner extends Problem ? BaseDecoder<Inner> : never) : never;

/** The object that may follow a chain. Its problem is known, so an inline `compile` needs no annotation. */
type ObjectAfter<Chain extends string, Links> = string extends Chain | ChainName<Links>
  ? AnyBaseDecoder
  : Chain extends "paper" | "default"
    ? AnyBaseDecoder
    : Chain extends ChainName<Links>
      ? BaseDecoderAfter<Extract<Links, { readonly name: LastName<Chain> }>>
      : never;

/** Every chain of these links that fits, as two or more names followed by a base decoder object. */
export type OwnChain<Links> = [IsOpen<Links>] extends [never]
  ? Exclude<OwnChainsFrom<Links, Fitting<Links, "code">, []>, readonly [string, unknown]>
  : readonly [...string[], AnyBaseDecoder];

type CheckedText<Chain extends string, Links> = string extends Chain
  ? Chain
  : Chain extends ChainName<Links>
    ? Chain
    : ChainName<Links>;

/** A chain as text, alone or before a base decoder object. A literal must fit; a plain `string` is left for run time. */
export type CheckedChain<Chain extends string, Links> =
  CheckedText<Chain, Links> | readonly [Chain, ObjectAfter<Chain, Links>];

type NameOf<Link> = Link extends LinkType<infer Name> ? Name : never;

type HandedBy<Link> = Link extends LinkType<string, unknown, infer Inner> ? Inner : never;

/** The chain up to its first wrong link, with each name that could stand there. */
type Corrections<Chain, Links, Choices, Before extends string = ""> = Chain extends `${infer Name}:${infer Rest}`
  ? Name extends NameOf<Choices>
    ? [HandedBy<Extract<Choices, { readonly name: Name }>>] extends [never]
      ? `${Before}${Name}`
      : Corrections<
          Rest,
          Links,
          Fitting<Links, HandedBy<Extract<Choices, { readonly name: Name }>>>,
          `${Before}${Name}:`
        >
    : Corrections<"", Links, Choices, Before>
  : `${Before}${NameOf<Choices> | (Before extends "" ? "paper" | "default" : never)}`;

type ChainVerdict<Chain extends string, Links> =
  Chain extends ChainName<Links> ? "fits" : string extends Chain ? "fits" : "wrong";

/**
 * What a kit takes as a chain. For a literal that does not fit it is a few plain names, which the compiler's error
 * then lists. It is a lookup because, unlike a conditional type, that accepts an argument of a generic type.
 */
export type ChainArgument<Chain extends string, Links> = {
  fits:
    | CheckedChain<Chain, Links>
    | OwnChain<Links>
    | (string extends Chain ? readonly [Chain, AnyBaseDecoder] : never);
  wrong: Corrections<Chain, Links, Fitting<Links, "code">>;
}[ChainVerdict<Chain, Links>];

/** Empty. It lets `Text` be inferred from an argument shaped like `From`, which a lookup does not. */
export type Inferring<Text, From = Text> = Text extends never ? From : never;
