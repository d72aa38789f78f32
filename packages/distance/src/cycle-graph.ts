import { SparseMatrix } from "@gaugekit/core";

/** A graph whose last node is the boundary, so that a path between boundaries is a cycle too. */
export class CycleGraph {
  readonly nodeCount: number;
  readonly edgeCount: number;
  /** Edge e joins `ends[2e]` and `ends[2e + 1]`. */
  readonly ends: Int32Array;
  /** One row per node: the places in `ends` that hold it. */
  readonly halfEdges: SparseMatrix;
  /** All the nodes, breadth first through a spanning forest. */
  readonly order: Int32Array;
  /** The place in `ends` of each node's parent in that forest, or −1. */
  readonly parents: Int32Array;

  /** Each row of `edges` holds at most two nodes. A missing end is the boundary. */
  constructor(edges: SparseMatrix) {
    this.nodeCount = edges.columnCount + 1;
    this.edgeCount = edges.rowCount;
    this.ends = new Int32Array(2 * edges.rowCount).map((_, half) => {
      const at = edges.starts[half >>> 1] + (half & 1);
      return at < edges.starts[(half >>> 1) + 1] ? edges.entries[at] : edges.columnCount;
    });
    const oneEach = new Int32Array(this.ends.length + 1).map((_, half) => half);
    this.halfEdges = new SparseMatrix(this.nodeCount, oneEach, this.ends).transpose();
    this.order = new Int32Array(this.nodeCount);
    this.parents = new Int32Array(this.nodeCount).fill(-1);
    this.growForest();
  }

  private growForest(): void {
    const { order, parents, ends } = this;
    const { starts, entries } = this.halfEdges;
    const seen = new Uint8Array(this.nodeCount);
    let size = 0;
    for (let root = this.nodeCount - 1; root >= 0; root--) {
      if (seen[root]) continue;
      seen[root] = 1;
      order[size++] = root;
      for (let next = size - 1; next < size; next++) {
        for (let at = starts[order[next]]; at < starts[order[next] + 1]; at++) {
          const node = ends[entries[at] ^ 1];
          if (seen[node]) continue;
          seen[node] = 1;
          parents[node] = entries[at];
          order[size++] = node;
        }
      }
    }
  }
}
