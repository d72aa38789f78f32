export type Point = readonly [x: number, y: number];

/** Where things lie in the plane. Only drawings read it. */
export interface Layout {
  /** The x and y of each item in turn. */
  readonly positions: Float64Array;
  /** On a torus, the two translations under which the picture repeats. */
  readonly periods?: readonly [Point, Point];
  /**
   * Set for a hyperbolic surface that is cut open and laid in the unit disc. Lengths shrink towards the rim, and
   * neighbours on the two sides of the cut lie far apart.
   */
  readonly poincareDisc?: boolean;
}

/**
 * A graph on a closed surface, as a flag map. A flag is a vertex, an edge at it and a face at that
 * edge. Each involution changes one of the three:
 *
 * ```text
 *       \  s1(x)
 *        \   x      s0(x)
 *         o───────────────o
 *          s2(x)
 * ```
 */
export interface Lattice {
  readonly flagCount: number;
  /** Changes a flag's vertex. */
  readonly s0: Int32Array;
  /** Changes a flag's edge. */
  readonly s1: Int32Array;
  /** Changes a flag's face. */
  readonly s2: Int32Array;
  readonly vertexOf: Int32Array;
  readonly edgeOf: Int32Array;
  readonly faceOf: Int32Array;
  readonly vertexCount: number;
  readonly edgeCount: number;
  readonly faceCount: number;
  readonly eulerCharacteristic: number;
  readonly orientable: boolean;
  /** Marks a square grid with a boundary, and counts its vertices. The map is a sphere whose last face is the outside. */
  readonly patch?: { readonly width: number; readonly height: number };
}
