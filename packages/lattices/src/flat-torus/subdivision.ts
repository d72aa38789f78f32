import type { Lattice } from "@gaugekit/core";
import { DisjointSets } from "@gaugekit/core/internal/algebra/disjoint-sets";
import { twoColourFlags } from "../flag-map/propagate.js";

/**
 * A torus cut into one triangle for each flag. The nodes are its vertices, edges and faces in turn.
 * Side 3x + i of flag x is the one that it shares with sᵢ(x); it runs from the lower node to the higher.
 */
export interface Subdivision {
  readonly nodeCount: number;
  readonly from: Int32Array;
  readonly to: Int32Array;
  /** For each of two periods, how often each side crosses that period's seam. They sum to zero round a triangle. */
  readonly shifts: readonly Int32Array[];
}

/** For each flag, the involution that leads towards flag 0 in a search tree. */
function flagTree(involutions: readonly Int32Array[]): Int8Array {
  const towardsRoot = new Int8Array(involutions[0].length).fill(-1);
  const queue = [0];
  for (const flag of queue) {
    involutions.forEach((involution, index) => {
      const next = involution[flag];
      if (next === 0 || towardsRoot[next] >= 0) return;
      towardsRoot[next] = index;
      queue.push(next);
    });
  }
  return towardsRoot;
}

/** The seams are the two loops that are left over by a tree of the triangles and a tree of the nodes. */
export function subdivideTorus(lattice: Lattice): Subdivision {
  const { flagCount, vertexCount, edgeCount, faceCount, vertexOf, edgeOf, faceOf } = lattice;
  const involutions = [lattice.s0, lattice.s1, lattice.s2];
  const [from, to] = [new Int32Array(3 * flagCount), new Int32Array(3 * flagCount)];
  for (let flag = 0; flag < flagCount; flag++) {
    const [vertex, edge, face] = [vertexOf[flag], vertexCount + edgeOf[flag], vertexCount + edgeCount + faceOf[flag]];
    from.set([edge, vertex, vertex], 3 * flag);
    to.set([face, face, edge], 3 * flag);
  }
  const towardsRoot = flagTree(involutions);
  const handedness = twoColourFlags(lattice, ["s0", "s1", "s2"]).states;

  function seamThrough(start: number, first: number): Int32Array {
    const crossings = new Int32Array(3 * flagCount);
    function cross(flag: number, index: number, direction: number): number {
      const next = involutions[index][flag];
      const sign = (handedness[flag] + index) % 2 === 0 ? direction : -direction;
      crossings[3 * flag + index] += sign;
      crossings[3 * next + index] += sign;
      return next;
    }
    for (let flag = cross(start, first, 1); flag !== 0; ) flag = cross(flag, towardsRoot[flag], 1);
    for (let flag = start; flag !== 0; ) flag = cross(flag, towardsRoot[flag], -1);
    return crossings;
  }

  const nodeCount = vertexCount + edgeCount + faceCount;
  const pieces = new DisjointSets(nodeCount);
  const shifts: Int32Array[] = [];
  for (let side = 0; side < from.length; side++) {
    const [flag, index] = [Math.floor(side / 3), side % 3];
    const next = involutions[index][flag];
    if (next < flag || towardsRoot[flag] === index || towardsRoot[next] === index) continue;
    if (!pieces.join(from[side], to[side])) shifts.push(seamThrough(flag, index));
  }
  return { nodeCount, from, to, shifts };
}
