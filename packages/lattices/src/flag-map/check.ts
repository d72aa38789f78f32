import { InputError, type Lattice } from "@gaugekit/core";
import { assembleFlagMap, checkFlagLimit, type FlagMap, type FlagMapParts } from "./flag-map.js";
import { countLabels, labelOrbits } from "./orbits.js";
import { twoColourFlags } from "./propagate.js";

function refuse(reason: string): never {
  throw new InputError(`The given lattice is not a flag map of a closed connected surface: ${reason}.`);
}

function checkInvolutions(parts: FlagMapParts): void {
  const flagCount = parts.s0?.length;
  if (!(flagCount > 0)) refuse("s0 lists no flags");
  checkFlagLimit(flagCount, "The given lattice");
  for (const name of ["s0", "s1", "s2"] as const) {
    const involution = parts[name];
    if (involution?.length !== flagCount) refuse(`s0 has ${flagCount} flags, but ${name} does not`);
    for (let flag = 0; flag < flagCount; flag++) {
      const image = involution[flag];
      if (image === flag || involution[image] !== flag) refuse(`${name} does not swap flag ${flag} with another`);
    }
  }
  const { s0, s2 } = parts;
  for (let flag = 0; flag < flagCount; flag++) {
    if (s0[flag] === s2[flag] || s0[s2[flag]] !== s2[s0[flag]]) refuse(`the edge of flag ${flag} has not four flags`);
  }
  const stranded = twoColourFlags(parts, []).states.indexOf(-1);
  if (stranded >= 0) refuse(`no path joins flag 0 to flag ${stranded}`);
}

function checkNumbering(name: string, given: Int32Array | undefined, first: Int32Array, second: Int32Array): void {
  if (!given) return;
  const count = countLabels(labelOrbits(first, second));
  const fits = (label: number, flag: number): boolean =>
    Number.isInteger(label) &&
    label >= 0 &&
    label < count &&
    given[first[flag]] === label &&
    given[second[flag]] === label;
  if (given.length !== first.length || !given.every(fits) || new Set(given).size !== count) {
    refuse(`${name} does not number its ${count} orbits from 0 to ${count - 1}`);
  }
}

/**
 * Takes any closed `Lattice`, or just its three involutions, and checks and completes it. A flag map is returned as
 * it is. A planar patch is refused.
 *
 * @example
 * const { s0, s1, s2 } = square(4);
 * const code = kit.code("subsystem-surface", { lattice: asFlagMap({ s0, s1, s2 }) });
 */
export function asFlagMap(parts: FlagMapParts): FlagMap {
  if ((parts as Partial<Lattice>).patch) {
    throw new InputError(
      "The lattice planar has a boundary, but this family or transform needs a closed surface. Choose a closed lattice, such as square.",
    );
  }
  if (typeof parts.describe === "function" && "eulerCharacteristic" in parts) return parts as FlagMap;
  checkInvolutions(parts);
  const { s0, s1, s2 } = parts;
  checkNumbering("vertexOf", parts.vertexOf, s1, s2);
  checkNumbering("edgeOf", parts.edgeOf, s0, s2);
  checkNumbering("faceOf", parts.faceOf, s0, s1);
  return assembleFlagMap(parts);
}
