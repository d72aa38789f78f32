import type { PauliLetter } from "@gaugekit/core";
import type { Attributes } from "../svg/markup.js";
import { BLUE, GREEN, VERMILION } from "../svg/palette.js";

export const LETTERS: readonly PauliLetter[] = ["X", "Y", "Z"];

export const COLOUR_OF: Readonly<Record<PauliLetter, string>> = { X: VERMILION, Y: GREEN, Z: BLUE };

/** Solid, dashed and dotted, so that the types stay apart in grey. */
export const LINE_OF: Readonly<Record<PauliLetter, Attributes>> = {
  X: { stroke: VERMILION, "stroke-width": 1.9 },
  Y: { stroke: GREEN, "stroke-width": 1.9, "stroke-dasharray": "5 2.4" },
  Z: { stroke: BLUE, "stroke-width": 2.1, "stroke-dasharray": "0.1 3.7", "stroke-linecap": "round" },
};
