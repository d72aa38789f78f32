import type { PauliLetter, PauliTerm } from "@gaugekit/core";
import type { Changes } from "./settings.js";

/** What a click does to a qubit. */
export type MarkKind = PauliLetter | "erase";

/** The error and the erasures that the user has placed. */
export interface Marks {
  readonly terms: readonly PauliTerm[];
  readonly erased: readonly number[];
}

/** Marks a qubit, or takes the mark away where it is already there. Without a kind, it clears the qubit. */
export function toggled({ terms, erased }: Marks, qubit: number, kind?: MarkKind): Marks {
  const otherTerms = terms.filter(([other]) => other !== qubit);
  const otherErased = erased.filter((other) => other !== qubit);
  if (kind === undefined) return { terms: otherTerms, erased: otherErased };
  if (kind === "erase") return { terms, erased: erased.includes(qubit) ? otherErased : [...erased, qubit] };
  const isThere = terms.some(([other, letter]) => other === qubit && letter === kind);
  return { terms: isThere ? otherTerms : [...otherTerms, [qubit, kind]], erased };
}

/** No error is `I`, as an empty setting would have the page sample one. */
export function marksAsSettings({ terms, erased }: Marks): Required<Pick<Changes, "error" | "erased">> {
  const factors = terms.toSorted(([a], [b]) => a - b).map(([qubit, letter]) => `${letter}${qubit}`);
  return { error: factors.join("*") || "I", erased: erased.toSorted((a, b) => a - b).join(",") };
}

export function describeQubit(marks: Marks | undefined, qubit: number): string {
  const letter = marks?.terms.find(([other]) => other === qubit)?.[1];
  return `Qubit ${qubit}: ${letter ? `${letter} error` : "no error"}${marks?.erased.includes(qubit) ? ", erased" : ""}`;
}
