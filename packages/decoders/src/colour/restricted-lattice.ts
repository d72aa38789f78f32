import { type BaseDecoder, Bits, type ColourCode, type MatchingGraph, type Solver } from "@gaugekit/core";

/**
 * The 2-colex with the faces of one colour left out, ready to match. Its nodes are the other faces.
 * Its edges are the edges of that colour, each joining the two faces that it separates.
 */
export class RestrictedLattice {
  readonly colour: number;
  /** For each vertex of the 2-colex, the edge that an error there flips. */
  readonly edgeOf: Int32Array;
  /** For each edge, one of its two vertices. */
  readonly vertexOf: Int32Array;
  /** The edges that the last call of `match` chose. */
  readonly matched: Bits;
  private readonly nodeOfFace: Int32Array;
  private readonly defects: Bits;
  private readonly solver: Solver;

  constructor(code: ColourCode, colour: number, matcher: BaseDecoder<MatchingGraph>) {
    const across = code.neighbours[colour];
    const sides = [code.faceOf[(colour + 1) % 3], code.faceOf[(colour + 2) % 3]];
    this.colour = colour;
    this.vertexOf = across.map((_, vertex) => vertex).filter((vertex) => vertex < across[vertex]);
    this.edgeOf = new Int32Array(across.length);
    this.nodeOfFace = new Int32Array(code.faceCount).fill(-1);
    const faces: number[] = [];
    const ends = new Int32Array(2 * this.vertexOf.length);
    this.vertexOf.forEach((vertex, edge) => {
      this.edgeOf[vertex] = edge;
      this.edgeOf[across[vertex]] = edge;
      sides.forEach((faceOf, side) => {
        const face = faceOf[vertex];
        if (this.nodeOfFace[face] < 0) this.nodeOfFace[face] = faces.push(face) - 1;
        ends[2 * edge + side] = this.nodeOfFace[face];
      });
    });
    const { anchors } = code;
    this.defects = new Bits(faces.length);
    this.matched = new Bits(this.vertexOf.length);
    this.solver = matcher.compile({
      kind: "matching-graph",
      nodeCount: faces.length,
      ends,
      weights: new Float64Array(this.vertexOf.length).fill(1),
      anchors: anchors && Int32Array.from(faces, (face) => anchors[face]),
    });
  }

  match(oddFaces: Bits): void {
    const { defects, nodeOfFace } = this;
    defects.clear();
    for (let face = oddFaces.nextOne(0); face >= 0; face = oddFaces.nextOne(face + 1)) {
      if (nodeOfFace[face] >= 0) defects.flip(nodeOfFace[face]);
    }
    this.matched.clear();
    this.solver.decode(defects, this.matched);
  }

  /** Whether the last matching holds this lattice's edge at `vertex`. */
  cuts(vertex: number): boolean {
    return this.matched.get(this.edgeOf[vertex]);
  }
}
