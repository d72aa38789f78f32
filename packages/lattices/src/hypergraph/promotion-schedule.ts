import type { Lattice, Layer, Schedule } from "@gaugekit/core";
import { colourFaces } from "../flag-map/colour-faces.js";
import type { Promotion } from "./promote.js";

type RingLetters = Map<number, "X" | "Y">;

const ALL_Z: Layer = () => "Z";

/** Measures all XX links outside the rings, and the ring links on whose qubits `letters` agree. */
function withRingLinks({ ringQubitOf }: Promotion, letters: RingLetters): Layer {
  return (qubit) => (qubit < ringQubitOf.length ? "X" : letters.get(qubit));
}

/** The letters of the ring links that face these qubits. A ring qubit that has two such links takes `preferred`. */
function facingLetters(promotion: Promotion, qubits: readonly number[], preferred: "X" | "Y"): RingLetters {
  const letters: RingLetters = new Map();
  for (const qubit of qubits) {
    const ringQubit = promotion.ringQubitOf[qubit];
    if (letters.get(ringQubit) !== preferred) letters.set(ringQubit, promotion.ringLetter(qubit));
  }
  return letters;
}

/** Gives each ring qubit a letter, and returns the opposite letters: two layers with these read each ring. */
function completeRings({ rings }: Promotion, letters: RingLetters): RingLetters {
  const opposite: RingLetters = new Map();
  for (const ring of rings) {
    const letter = ring.map((qubit) => letters.get(qubit)).find(Boolean) ?? "Y";
    for (const qubit of ring) {
      if (!letters.has(qubit)) letters.set(qubit, letter);
      opposite.set(qubit, letter === "X" ? "Y" : "X");
    }
  }
  return opposite;
}

/**
 * Where a face borders itself, both links of a ring qubit face it. They are measured in turn, and
 * between them goes the ZZ link from that ring qubit to one side of the edge, whose qubits are `sides`.
 */
function selfBorderLayers(promotion: Promotion, qubits: readonly number[], sides: readonly number[]): Layer[] {
  const { ringQubitOf } = promotion;
  const linked = new Set(sides.flatMap((qubit) => [qubit, ringQubitOf[qubit]]));
  return [
    ALL_Z,
    withRingLinks(promotion, facingLetters(promotion, qubits, "X")),
    (qubit) => (linked.has(qubit) || ringQubitOf[qubit] < 0 ? "Z" : undefined),
    withRingLinks(promotion, facingLetters(promotion, qubits, "Y")),
  ];
}

/**
 * A schedule for Construction 2 with a ring at each vertex of `seed`. `qubitOf` gives the qubit of a
 * seed flag on the face round that ring.
 *
 * The hypercycle round a seed face takes ZZ links, XX links and the ring links that face it. Those
 * of neighbouring faces anticommute, so each colour c of face has a layer Xc beside a layer of ZZ:
 *
 * ```text
 * X0  Z  X1  Y  Z      and for more colours      X2  X3  Z  X4  X5  Z  …
 *         └──┘         the loops of XX and YY links, rings included
 *            └──┘      the hypercycles through a ring, and the loops of YY and ZZ links
 * ```
 */
export function promotionSchedule(promotion: Promotion, seed: Lattice, qubitOf: (flag: number) => number): Schedule {
  const { faceOf, s0, s2 } = seed;
  const colours = colourFaces(seed);
  const colourCount = colours.reduce((most, colour) => Math.max(most, colour + 1), 2);
  const flagsByColour = Array.from({ length: colourCount }, (_, colour) =>
    [...faceOf.keys()].filter((flag) => colours[faceOf[flag]] === colour),
  );
  const facing = flagsByColour.map((flags) => facingLetters(promotion, flags.map(qubitOf), "X"));
  const opposite = completeRings(promotion, facing[1]);
  const [x0, x1, ...more] = facing.map((letters) => withRingLinks(promotion, letters));
  const layers: Layer[] = [x0, ALL_Z, x1, (qubit) => opposite.get(qubit) ?? "Y", ALL_Z];
  layers.push(...more.flatMap((x, at) => (at % 2 === 0 ? [x] : [x, ALL_Z])));

  const sideOf = (flag: number): number => Math.min(flag, s0[flag]);
  for (const flags of flagsByColour) {
    const sides = flags.filter((flag) => faceOf[s2[flag]] === faceOf[flag] && sideOf(flag) < sideOf(s2[flag]));
    if (sides.length > 0) layers.push(...selfBorderLayers(promotion, flags.map(qubitOf), sides.map(qubitOf)));
  }
  // A ring that faces colour 1 with links of both letters needs layers of its own.
  return { layers, extend: true };
}
