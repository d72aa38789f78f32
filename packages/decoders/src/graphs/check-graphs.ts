import type { FaultModel } from "@gaugekit/core";

const MAX_GRAPHS = 8;

/** Whether a fault on two detectors is two faults at the boundary in one, as a Y at the corner of a planar code is. */
function compositeTest({ detectors, observables }: FaultModel): (fault: number) => boolean {
  const loneFaults = new Map<number, number[]>();
  for (let fault = 0; fault < detectors.rowCount; fault++) {
    if (detectors.rowWeight(fault) !== 1) continue;
    const [detector] = detectors.row(fault);
    loneFaults.set(detector, [...(loneFaults.get(detector) ?? []), fault]);
  }
  const cancel = (...triple: number[]): boolean => {
    const odd = new Set<number>();
    for (const fault of triple)
      for (const logical of observables.row(fault)) if (!odd.delete(logical)) odd.add(logical);
    return odd.size === 0;
  };
  return (fault: number): boolean => {
    const [left, right] = Array.from(detectors.row(fault), (detector) => loneFaults.get(detector) ?? []);
    return left.some((a) => right.some((b) => cancel(a, b, fault)));
  };
}

/** Each detector's representative among those that faults on two detectors join it to. */
function joinedDetectors(faults: FaultModel): Int32Array {
  const { detectors } = faults;
  const parents = Int32Array.from({ length: detectors.columnCount }, (_, detector) => detector);
  const rootOf = (detector: number): number => {
    let root = detector;
    for (; parents[root] !== root; root = parents[root]) parents[root] = parents[parents[root]];
    return root;
  };
  const isComposite = compositeTest(faults);
  for (let fault = 0; fault < detectors.rowCount; fault++) {
    if (detectors.rowWeight(fault) !== 2 || isComposite(fault)) continue;
    const [first, second] = detectors.row(fault);
    parents[rootOf(first)] = rootOf(second);
  }
  return parents.map((_, detector) => rootOf(detector));
}

/**
 * The graphs that the checks form by themselves, such as the X checks and the Z checks of a code
 * with boundaries. Pieces that share no fault go into one graph.
 */
export function findCheckGraphs(faults: FaultModel): number[][] {
  const roots = joinedDetectors(faults);
  const pieces = new Map<number, number[]>();
  roots.forEach((root, detector) => {
    if (!pieces.get(root)?.push(detector)) pieces.set(root, [detector]);
  });
  const faultsOfDetector = faults.detectors.transpose();
  const graphOfDetector = new Int32Array(roots.length).fill(-1);
  const graphs: number[][] = [];
  for (const piece of pieces.values()) {
    const taken = new Set<number>();
    for (const detector of piece) {
      for (const fault of faultsOfDetector.row(detector)) {
        for (const other of faults.detectors.row(fault)) taken.add(graphOfDetector[other]);
      }
    }
    let graph = 0;
    while (taken.has(graph)) graph++;
    if (graph >= MAX_GRAPHS) return [];
    graphs[graph] ??= [];
    for (const detector of piece) {
      graphOfDetector[detector] = graph;
      graphs[graph].push(detector);
    }
  }
  return graphs;
}
