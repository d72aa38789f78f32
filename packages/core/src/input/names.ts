import { closest, distance } from "fastest-levenshtein";
import { GaugekitError } from "../errors.js";

const LONGEST_NAME = 80;

/** "Did you mean …?" for a name that is near a known one, and the known names. */
export function suggestNames(name: string, known: readonly string[]): string {
  if (known.length === 0) return "None is available.";
  const typed = name.slice(0, LONGEST_NAME).toLowerCase();
  const nearest = closest(typed, known);
  const isNear = distance(typed, nearest) <= Math.max(2, nearest.length / 2);
  const offer = isNear ? nearest : known.find((candidate) => typed !== "" && candidate.includes(typed));
  return `${offer ? `Did you mean "${offer}"? ` : ""}Choose from: ${known.join(", ")}.`;
}

/** Nothing of this kind has the name. The message offers the nearest. */
export class UnknownNameError extends GaugekitError {
  constructor(kind: string, name: string, known: readonly string[]) {
    const shown = String(name).slice(0, LONGEST_NAME);
    super("unknown-name", `Unknown ${kind} ${JSON.stringify(shown)}. ${suggestNames(shown, known)}`);
  }
}
