import { Bits, type ColourCode } from "@gaugekit/core";
import type { RestrictedLattice } from "./restricted-lattice.js";

/**
 * Turns the matchings of two restricted lattices into vertices. Their edges alternate round each
 * face of the colour that both hold, and the matched ones cut its rim into arcs. Every second arc
 * is taken, whichever way is lighter.
 */
export class FaceLift {
  private readonly neighbours: ColourCode["neighbours"];
  private readonly first: RestrictedLattice;
  private readonly second: RestrictedLattice;
  private readonly faceOf: Int32Array;
  private readonly startOf: Int32Array;
  private readonly touched: Bits;

  constructor(code: ColourCode, first: RestrictedLattice, second: RestrictedLattice) {
    this.neighbours = code.neighbours;
    this.first = first;
    this.second = second;
    this.faceOf = code.faceOf[3 - first.colour - second.colour];
    this.startOf = new Int32Array(code.faceCount);
    for (let vertex = this.faceOf.length - 1; vertex >= 0; vertex--) this.startOf[this.faceOf[vertex]] = vertex;
    this.touched = new Bits(code.faceCount);
  }

  /** Overwrites `vertices` from the last two matchings. */
  lift(vertices: Bits): void {
    const { touched } = this;
    vertices.clear();
    touched.clear();
    this.touch(this.first);
    this.touch(this.second);
    for (let face = touched.nextOne(0); face >= 0; face = touched.nextOne(face + 1)) {
      const start = this.startOf[face];
      if (this.fillRim(start, false, vertices) > 0) this.fillRim(start, true, vertices);
    }
  }

  private touch({ matched, vertexOf }: RestrictedLattice): void {
    for (let edge = matched.nextOne(0); edge >= 0; edge = matched.nextOne(edge + 1)) {
      this.touched.set(this.faceOf[vertexOf[edge]]);
    }
  }

  /** Writes one face's vertices, and returns how many more it took than it left. */
  private fillRim(start: number, takeStart: boolean, vertices: Bits): number {
    let lattice = this.first;
    let vertex = start;
    let inside = takeStart;
    let excess = 0;
    do {
      vertices.set(vertex, inside);
      excess += inside ? 1 : -1;
      if (lattice.cuts(vertex)) inside = !inside;
      vertex = this.neighbours[lattice.colour][vertex];
      lattice = lattice === this.first ? this.second : this.first;
    } while (vertex !== start);
    return excess;
  }
}
