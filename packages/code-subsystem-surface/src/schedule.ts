import type { GateTiming, Lattice, Schedule } from "@gaugekit/core";
import { twoColourFlags } from "@gaugekit/lattices";
import type { Corner, PatchCorner } from "./structure.js";

/** 0 or 1 for each corner, different in the two corners of one letter on any qubit. Some surfaces allow none. */
function findDelays(corners: readonly Corner[]): number[] | undefined {
  const keysOf = ({ letter, qubits }: Corner): number[] => qubits.map((qubit) => 2 * qubit + (letter === "X" ? 0 : 1));
  const sharers: number[][] = [];
  for (const [at, corner] of corners.entries())
    for (const key of keysOf(corner)) sharers[key] = [...(sharers[key] ?? []), at];
  const delays = corners.map(() => -1);
  for (const root of corners.keys()) {
    if (delays[root] >= 0) continue;
    delays[root] = 0;
    const queue = [root];
    for (const at of queue) {
      for (const other of keysOf(corners[at]).flatMap((key) => sharers[key])) {
        if (other !== at && delays[other] === delays[at]) return undefined;
        if (delays[other] >= 0) continue;
        delays[other] = 1 - delays[at];
        queue.push(other);
      }
    }
  }
  return delays;
}

/**
 * Interleaves the X and Z corners, so that a round takes four steps and no qubit idles. Each qubit
 * meets its four corners in four steps on end, and each ancilla has three gates and one step to be
 * measured and reset. On the square torus:
 *
 * ```text
 * corner               X early   X late   Z early   Z late
 * edge one way            0        1         2        3
 * vertex                  1        2         3        4
 * edge the other way      2        3         4        5
 * ```
 */
function interleave(lattice: Lattice, corners: readonly Corner[]): GateTiming | undefined {
  const directions = twoColourFlags(lattice, ["s1"]);
  const delays = findDelays(corners);
  if (!delays || directions.conflict >= 0) return undefined;
  return {
    period: 4,
    stepOf([layer, generator], qubit): number {
      const { qubits, flag } = corners[generator];
      const direction = directions.states[flag];
      return 2 * layer + delays[generator] + [1, 2 * direction, 2 - 2 * direction][qubits.indexOf(qubit)];
    },
  };
}

/** All the X corners, and then all the Z corners. */
export function surfaceSchedule(lattice: Lattice, corners: readonly Corner[]): Schedule {
  return { layers: [() => "X", () => "Z"], gates: interleave(lattice, corners) };
}

/** The timing of the square torus. A pair on the boundary skips the gate of the edge that it lacks. */
export function patchSchedule(corners: readonly PatchCorner[]): Schedule {
  const gates: GateTiming = {
    period: 4,
    stepOf([layer, generator], qubit): number {
      const { towards, horizontal, vertex, vertical } = corners[generator];
      return 2 * layer + (towards[0] > 0 ? 0 : 1) + [horizontal, vertex, vertical].indexOf(qubit);
    },
  };
  return { layers: [() => "X", () => "Z"], gates };
}
