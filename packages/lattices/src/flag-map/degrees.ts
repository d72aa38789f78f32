import { InputError } from "@gaugekit/core";
import type { FlagMap } from "./flag-map.js";

/**
 * Names the first vertex whose degree, or face whose number of sides, is not allowed.
 * `requirement` starts the message: "A 2-colex needs three edges at each vertex".
 */
export function requireDegrees(
  lattice: FlagMap,
  cell: "vertex" | "face",
  allowed: (degree: number) => boolean,
  requirement: string,
  cure: string,
): void {
  const cellOf = lattice[`${cell}Of`];
  const flagCounts = new Int32Array(lattice[`${cell}Count`]);
  for (let flag = 0; flag < cellOf.length; flag++) flagCounts[cellOf[flag]]++;
  const culprit = flagCounts.findIndex((flags) => !allowed(flags / 2));
  if (culprit < 0) return;
  const degree = flagCounts[culprit] / 2;
  const found = cell === "vertex" ? `degree ${degree}` : `${degree} ${degree === 1 ? "side" : "sides"}`;
  throw new InputError(`${requirement}, but ${lattice.describe(cell, cellOf.indexOf(culprit))} has ${found}. ${cure}`);
}

/** Construction 1 makes a face of 2d sides from a vertex of degree d, and Construction 2 needs 8, 12, 16, … sides. */
export function requirePromotableVertices(lattice: FlagMap, subject: string): void {
  requireDegrees(
    lattice,
    "vertex",
    (degree) => degree % 2 === 0 && degree > 2,
    `${subject} needs an even degree above 2 at every vertex`,
    "The transform medial makes any graph 4-valent.",
  );
}
