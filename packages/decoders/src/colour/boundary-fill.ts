import type { Bits, ColourCode } from "@gaugekit/core";
import type { RestrictedLattice } from "./restricted-lattice.js";

const UNSEEN = -1;

/** Finds the vertices that the matchings of all three restricted lattices enclose. */
export class BoundaryFill {
  private readonly neighbours: ColourCode["neighbours"];
  private readonly lattices: readonly RestrictedLattice[];
  private readonly sideOf: Int8Array;
  private readonly queue: Int32Array;

  constructor({ neighbours }: ColourCode, lattices: readonly RestrictedLattice[]) {
    this.neighbours = neighbours;
    this.lattices = lattices;
    this.sideOf = new Int8Array(neighbours[0].length);
    this.queue = new Int32Array(neighbours[0].length);
  }

  /** Overwrites `vertices` with the lighter side. Returns false when the matched edges bound nothing. */
  fill(vertices: Bits): boolean {
    const { sideOf, queue } = this;
    sideOf.fill(UNSEEN);
    vertices.clear();
    for (let root = 0; root < sideOf.length; root++) {
      if (sideOf[root] !== UNSEEN) continue;
      const size = this.flood(root);
      if (size === 0) return false;
      let farSide = 0;
      for (let at = 0; at < size; at++) farSide += sideOf[queue[at]];
      const lighter = 2 * farSide > size ? 0 : 1;
      for (let at = 0; at < size; at++) if (sideOf[queue[at]] === lighter) vertices.flip(queue[at]);
    }
    return true;
  }

  /** Gives a side to each vertex that `root` reaches. Returns their number, or 0 when two ways disagree. */
  private flood(root: number): number {
    const { sideOf, queue, lattices } = this;
    let size = 1;
    queue[0] = root;
    sideOf[root] = 0;
    for (let at = 0; at < size; at++) {
      const vertex = queue[at];
      for (let index = 0; index < lattices.length; index++) {
        const next = this.neighbours[lattices[index].colour][vertex];
        const side = sideOf[vertex] ^ (lattices[index].cuts(vertex) ? 1 : 0);
        if (sideOf[next] === UNSEEN) {
          sideOf[next] = side;
          queue[size++] = next;
        } else if (sideOf[next] !== side) return 0;
      }
    }
    return size;
  }
}
