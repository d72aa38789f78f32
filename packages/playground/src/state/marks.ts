import type { PauliLetter, PauliTerm } from "@gaugekit/core";
import type { Changes } from "./settings.js";

/** What a click does to a qubit. */
export type Brush = PauliLetter | "erase";

/** The error and the erasures that the user has placed. */
export interface Marks {
  readonly terms: readonly PauliTerm[];
  readonly erased: readonly number[];
}

/** Applies the brush to a qubit, or takes its mark away where it is already there. No brush clears the qubit. */
export function toggled({ terms, erased }: Marks, qubit: number, brush?: Brush): Marks {
  const otherTerms = terms.filter(([other]) => other !== qubit);
  const otherErased = erased.filter((other) => other !== qubit);
  if (brush === undefined) return { terms: otherTerms, erased: otherErased };
  if (brush === "erase") return { terms, erased: erased.includes(qubit) ? otherErased : [...erased, qubit] };
  const isThere = terms.some(([other, letter]) => other === qubit && letter === brush);
  return { terms: isThere ? otherTerms : [...otherTerms, [qubit, brush]], erased };
}

export function marksAsSettings({ terms, erased }: Marks): Required<Pick<Changes, "error" | "erased">> {
  const factors = terms.toSorted(([a], [b]) => a - b).map(([qubit, letter]) => `${letter}${qubit}`);
  return { error: factors.join("*"), erased: erased.toSorted((a, b) => a - b).join(",") };
}
