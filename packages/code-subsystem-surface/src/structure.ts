import type { FlagMap } from "@gaugekit/lattices";

/** A corner of the lattice, which is one gauge generator. */
export interface Corner {
  readonly letter: "X" | "Z";
  readonly face: number;
  /** The qubits of its vertex and of its two edges. */
  readonly qubits: readonly [vertex: number, edge: number, nextEdge: number];
  /** The flag of this corner that lies on its first edge. */
  readonly flag: number;
}

/** On a closed surface. The vertices' qubits come before the edges'. Face f has stabilizers 2f (X) and 2f + 1 (Z). */
export interface SubsystemSurfaceStructure {
  readonly kind: "subsystem-surface";
  readonly lattice: FlagMap;
  /** In the order of the generators: all the X corners, then all the Z corners. */
  readonly corners: readonly Corner[];
}

/** A gauge generator of the planar patch. One that points out of the patch lacks an edge, and is a stabilizer. */
export interface PatchCorner {
  readonly letter: "X" | "Z";
  /** The signs of the directions in x and y in which its edges leave its vertex. They agree in an X corner. */
  readonly towards: readonly [x: number, y: number];
  readonly vertex: number;
  /** The qubit of its edge along x. */
  readonly horizontal?: number;
  /** The qubit of its edge along y. */
  readonly vertical?: number;
}

/** Square f has stabilizers 2f (X) and 2f + 1 (Z). Those of the boundary follow, in the order of their generators. */
export interface PatchStructure {
  readonly kind: "subsystem-surface-patch";
  readonly width: number;
  readonly height: number;
  /** In the order of the generators: all the X corners, then all the Z corners. */
  readonly corners: readonly PatchCorner[];
}
