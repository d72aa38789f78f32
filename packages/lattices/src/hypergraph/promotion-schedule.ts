import type { Lattice, Layer, Schedule } from "@gaugekit/core";
import { colourFaces } from "../flag-map/colour-faces.js";
import type { Promotion } from "./promote.js";

/**
 * A schedule for Construction 2 with a ring at each vertex of `seed`. `qubitOf` gives the qubit of a
 * seed flag on the face round that ring.
 *
 * The hypercycle round a seed face takes ZZ links, XX links and the ring links that face it. Those
 * of neighbouring faces anticommute, so each colour c of face has a layer Xc beside a layer of ZZ:
 *
 * ```text
 * X0  Z  X1  Y  Z          and for more colours       X2  X3  Z  X4  X5  Z  …
 *        └─┬─┘             the loops of XX and YY links, rings included
 *            └┬─┘          the hypercycles through a ring, and the loops of YY and ZZ links
 * ```
 */
export function promotionSchedule(promotion: Promotion, seed: Lattice, qubitOf: (flag: number) => number): Schedule {
  const { ringQubitOf, rings } = promotion;
  const colours = colourFaces(seed);
  const colourCount = colours.reduce((most, colour) => Math.max(most, colour + 1), 2);
  const facing = Array.from({ length: colourCount }, () => new Map<number, "X" | "Y">());
  for (const [flag, face] of seed.faceOf.entries()) {
    facing[colours[face]].set(ringQubitOf[qubitOf(flag)], promotion.ringLetter(qubitOf(flag)));
  }
  // Between them, X1 and Y measure each whole ring.
  const others = new Map<number, "X" | "Y">();
  for (const ring of rings) {
    const letter = ring.map((qubit) => facing[1].get(qubit)).find(Boolean) ?? "Y";
    for (const qubit of ring) {
      if (!facing[1].has(qubit)) facing[1].set(qubit, letter);
      others.set(qubit, letter === "X" ? "Y" : "X");
    }
  }
  const [x0, x1, ...more] = facing.map(
    (letters): Layer =>
      (qubit) =>
        letters.get(qubit) ?? (others.has(qubit) ? undefined : "X"),
  );
  const y: Layer = (qubit) => others.get(qubit) ?? "Y";
  const z: Layer = () => "Z";
  // A face that borders itself, or meets a ring at links of both letters, can need layers of its own.
  return { layers: [x0, z, x1, y, z, ...more.flatMap((x, at) => (at % 2 === 0 ? [x] : [x, z]))], extend: true };
}
