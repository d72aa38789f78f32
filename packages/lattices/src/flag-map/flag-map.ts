import { type Lattice, LimitError, MAX_QUBITS } from "@gaugekit/core";
import type { Geometry } from "./geometry.js";
import { countLabels, labelOrbits } from "./orbits.js";
import { type Involutions, twoColourFlags } from "./propagate.js";

export type Cell = "vertex" | "edge" | "face";

/** A connected lattice, with what messages and drawings need. */
export interface FlagMap extends Lattice {
  readonly geometry?: Geometry;
  /** Each vertex's number in the list of faces that it came from. */
  readonly vertexLabels?: readonly number[];
  /** Names a flag's vertex, edge or face for a message, in the user's own numbering where there is one. */
  describe(cell: Cell, flag: number): string;
}

/** Three involutions, and any numbering or extra that is not to be the default. */
export type FlagMapParts = Involutions &
  Partial<Pick<FlagMap, "vertexOf" | "edgeOf" | "faceOf" | "geometry" | "vertexLabels" | "describe">>;

/** The cubic code, at six flags to a qubit, has the fewest qubits on a given lattice. */
export const MAX_FLAGS = 6 * MAX_QUBITS;

/** Call it before allocating. */
export function checkFlagLimit(flagCount: number, subject: string): void {
  if (flagCount > MAX_FLAGS) {
    throw new LimitError(
      `${subject} would have ${flagCount / 4} edges, which takes any code on it past the limit of ${MAX_QUBITS} qubits. Choose a smaller size.`,
    );
  }
}

export function describeByNumber(lattice: Pick<Lattice, `${Cell}Of`>): FlagMap["describe"] {
  return (cell: Cell, flag: number): string => `${cell} ${lattice[`${cell}Of`][flag]}`;
}

/** Completes parts that are known to be sound. */
export function assembleFlagMap(parts: FlagMapParts): FlagMap {
  const { s0, s1, s2, geometry, vertexLabels } = parts;
  const { vertexOf = labelOrbits(s1, s2), edgeOf = labelOrbits(s0, s2), faceOf = labelOrbits(s0, s1) } = parts;
  const [vertexCount, edgeCount, faceCount] = [vertexOf, edgeOf, faceOf].map(countLabels);
  return {
    flagCount: s0.length,
    s0,
    s1,
    s2,
    vertexOf,
    edgeOf,
    faceOf,
    vertexCount,
    edgeCount,
    faceCount,
    eulerCharacteristic: vertexCount - edgeCount + faceCount,
    orientable: twoColourFlags(parts, ["s0", "s1", "s2"]).conflict < 0,
    geometry,
    vertexLabels,
    describe: parts.describe ?? describeByNumber({ vertexOf, edgeOf, faceOf }),
  };
}
