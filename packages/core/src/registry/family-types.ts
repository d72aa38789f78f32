/**
 * Lets the type checker catch a misspelt family name.
 *
 * Only a literal within two edits of a name in the kit is refused. Kits with different families can stand in
 * for one another, so a kit's type may list too few, and any other name is left for the check at run time.
 */
import type { Listed } from "./chain-types.js";

type NameOf<Definition> = Definition extends { readonly name: infer Name extends string } ? Name : never;

/** The names of the families that a plugin adds or includes: `string` where its type does not tell. */
export type FamiliesOf<Source> = Source extends (host: never) => infer Made
  ? FamiliesOf<Made>
  : string extends NameOf<Listed<Source, "families">>
    ? string
    : Source extends unknown
      ? NameOf<Listed<Source, "families">> | FamiliesOf<Listed<Source, "includes">>
      : never;

type Tail<Text> = Text extends `${infer _First}${infer Rest}` ? Rest : "";

/** `true` if one text becomes the other by inserting, deleting or replacing a letter, once for each of `Edits`. */
type IsNear<A, B, Edits> = A extends B
  ? true
  : [A, B] extends [`${infer First}${infer RestA}`, `${infer Other}${infer RestB}`]
    ? First extends Other
      ? IsNear<RestA, RestB, Edits>
      : IsNearAfterEdit<A, B, Edits>
    : IsNearAfterEdit<A, B, Edits>;

type IsNearAfterEdit<A, B, Edits> = Edits extends [unknown, ...infer Left]
  ? IsNear<Tail<A>, B, Left> | IsNear<A, Tail<B>, Left> | IsNear<Tail<A>, Tail<B>, Left>
  : never;

type NamesNear<Name extends string, Known> = Known extends string
  ? true extends IsNear<Lowercase<Name>, Known, [1, 2]>
    ? Known
    : never
  : never;

type Verdict<Name extends string, Known> = Name extends Known
  ? "allowed"
  : string extends Name
    ? "allowed"
    : [NamesNear<Name, Known>] extends [never]
      ? "allowed"
      : "misspelt";

/** Any string, or for a misspelt literal the kit's names. */
export type FamilyArgument<Name extends string, Known extends string> = { allowed: string; misspelt: Known }[Verdict<
  Name,
  Known
>];
