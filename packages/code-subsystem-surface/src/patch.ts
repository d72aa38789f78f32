/*
 * The planar code of Bravyi, Duclos-Cianci, Poulin and Suchara (arXiv:1207.1443). Each vertex of the grid has four
 * corners, X towards (+, +) and (−, −) and Z towards the others. A corner that loses its vertical edge to the
 * boundary stays, as a pair, if it is X. One that loses its horizontal edge stays if it is Z. The others go.
 */
import type { CodeBlueprint, Layout, PauliTerm, Symmetry } from "@gaugekit/core";
import { uniformOperator } from "@gaugekit/lattices";
import { patchSchedule } from "./schedule.js";
import type { PatchCorner, PatchStructure } from "./structure.js";

// biome-ignore format: one letter to a line
const DIRECTIONS = [
  ["X", [[1, 1], [-1, -1]]],
  ["Z", [[1, -1], [-1, 1]]],
] as const;

function findCorners(width: number, height: number, { positions }: Layout): PatchCorner[] {
  // Doubled coordinates are whole numbers. The spare column keeps a step off one side from landing on the other.
  const keyOf = (x: number, y: number): number => 2 * x + 4 * width * y;
  const qubitAt = new Map<number, number>();
  for (let at = 0; at < positions.length; at += 2) qubitAt.set(keyOf(positions[at], positions[at + 1]), at / 2);
  const corners: PatchCorner[] = [];
  for (const [letter, directions] of DIRECTIONS) {
    for (let vertex = 0; vertex < width * height; vertex++) {
      const [x, y] = positions.subarray(2 * vertex, 2 * vertex + 2);
      for (const towards of directions) {
        const horizontal = qubitAt.get(keyOf(x + towards[0] / 2, y));
        const vertical = qubitAt.get(keyOf(x, y + towards[1] / 2));
        const needed = letter === "X" ? horizontal : vertical;
        if (needed !== undefined) corners.push({ letter, towards, vertex, horizontal, vertical });
      }
    }
  }
  return corners;
}

/** The code on a grid of width × height vertices, whose qubits `layout` places. */
export function buildPatch(width: number, height: number, layout: Layout): CodeBlueprint<PatchStructure> {
  const corners = findCorners(width, height, layout);
  const squareCount = (width - 1) * (height - 1);
  const stabilizers = Array.from({ length: 2 * squareCount }, (): PauliTerm[] => []);
  const generators = corners.map(({ letter, towards, vertex, horizontal, vertical }) => {
    const qubits = [vertex, horizontal, vertical].filter((qubit) => qubit !== undefined);
    const generator = uniformOperator(letter, qubits);
    const column = (vertex % width) + Math.min(towards[0], 0);
    const row = Math.floor(vertex / width) + Math.min(towards[1], 0);
    if (qubits.length === 2) stabilizers.push(generator);
    else stabilizers[2 * (column + row * (width - 1)) + (letter === "X" ? 0 : 1)].push(...generator);
    return generator;
  });
  const symmetries = DIRECTIONS.map(
    ([name]): Symmetry => ({
      name,
      nodes: stabilizers.flatMap(([[, letter]], stabilizer) => (letter === name ? [[stabilizer]] : [])),
    }),
  );
  return {
    n: layout.positions.length / 2,
    generators,
    stabilizers,
    symmetries,
    schedule: () => patchSchedule(corners),
    layout,
    structure: { kind: "subsystem-surface-patch", width, height, corners },
  };
}
