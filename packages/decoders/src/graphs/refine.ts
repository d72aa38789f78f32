import { type FaultModel, SparseMatrix } from "@gaugekit/core";

/**
 * Gives a symmetry more of the syndrome while it stays a graph. Where every fault that flips a
 * detector d either flips the node u or lies off the graph, u can split into d and u·d:
 *
 * ```text
 *    \     /            \         /
 *     \   /              \       /
 *       u        →        d ── u·d        the new edge is made of faults that the graph did not see
 *     /   \              /       \
 * ```
 */
export function refineNodes(faults: FaultModel, given: SparseMatrix): SparseMatrix {
  const nodes = Array.from(given.rows(), (row) => Array.from(row));
  const nodesOfFault = Array.from(faults.detectors.times(given.transpose()).rows(), (row) => Array.from(row));
  const faultsOfDetector = faults.detectors.transpose();
  const isNode = new Set(nodes.filter((node) => node.length === 1).map(([detector]) => detector));

  function splitOff(detector: number): boolean {
    const flippers = Array.from(faultsOfDetector.row(detector), (fault) => nodesOfFault[fault]);
    const onGraph = flippers.filter((flipped) => flipped.length > 0);
    const parent = onGraph[0]?.find((node) => onGraph.every((flipped) => flipped.includes(node)));
    if (parent === undefined) return false;
    const child = nodes.push([detector]) - 1;
    nodes[parent].push(detector);
    for (const flipped of flippers) {
      if (flipped.length === 0) flipped.push(parent, child);
      else flipped[flipped.indexOf(parent)] = child;
    }
    return true;
  }

  for (let detector = 0; detector < given.columnCount; detector++) if (!isNode.has(detector)) splitOff(detector);
  const refined = SparseMatrix.fromRows(given.columnCount, nodes);
  return refined.selectRows(nodes.map((_, node) => node).filter((node) => refined.rowWeight(node) > 0));
}
