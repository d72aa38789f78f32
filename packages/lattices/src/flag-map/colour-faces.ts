import type { Lattice } from "@gaugekit/core";

/**
 * A colour for each face, counted from 0, that differs from those of the other faces on its edges.
 * It uses two colours where two are enough, and never more than one above the most sides of a face.
 */
export function colourFaces({ faceCount, faceOf, s2 }: Lattice): Int32Array {
  const neighbours: number[][] = Array.from({ length: faceCount }, () => []);
  for (const [flag, face] of faceOf.entries()) neighbours[face].push(faceOf[s2[flag]]);
  const colours = new Int32Array(faceCount).fill(-1);
  // A set visits what is added to it on the way, so this is a breadth-first search.
  const reached = new Set([0]);
  for (const face of reached) {
    const taken = new Set(neighbours[face].map((other) => colours[other]));
    let colour = 0;
    while (taken.has(colour)) colour++;
    colours[face] = colour;
    for (const other of neighbours[face]) reached.add(other);
  }
  return colours;
}
