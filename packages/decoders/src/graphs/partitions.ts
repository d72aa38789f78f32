/**
 * Divides the detectors among matching graphs, each detector a node of one graph: the X checks and
 * the Z checks of a surface code, say. A file may tell how, by its `^` splits or its coordinates.
 * Otherwise detectors go together where a fault flips just the two of them.
 */
import type { DecodingModel, DecomposedModel, FaultModel, SparseMatrix } from "@gaugekit/core";
import { DisjointSets } from "@gaugekit/core/internal/algebra/disjoint-sets";

/** The detectors of each graph. */
export type Partition = number[][];

const MAX_GRAPHS = 8;
/** Space and time come first. A later coordinate may name a detector's graph. */
const FIRST_LABEL_AXIS = 3;

export function singleGraph(detectorCount: number): Partition {
  return [Array.from({ length: detectorCount }, (_, detector) => detector)];
}

/** Puts connected components that share no fault into one graph. */
function gatherComponents(detectors: SparseMatrix, components: DisjointSets): Partition {
  const { starts, entries, rowCount, columnCount } = detectors;
  const roots = new Int32Array(columnCount).map((_, detector) => components.find(detector));
  const neighbours = new Map<number, Set<number>>();
  for (let fault = 0; fault < rowCount; fault++) {
    for (let at = starts[fault] + 1; at < starts[fault + 1]; at++) {
      for (let before = starts[fault]; before < at; before++) {
        const [a, b] = [roots[entries[before]], roots[entries[at]]];
        if (a === b || neighbours.get(a)?.has(b)) continue;
        neighbours.set(a, (neighbours.get(a) ?? new Set()).add(b));
        neighbours.set(b, (neighbours.get(b) ?? new Set()).add(a));
      }
    }
  }
  const graphOfRoot = new Int32Array(columnCount).fill(-1);
  const graphs: Partition = [];
  for (let detector = 0; detector < columnCount; detector++) {
    const root = roots[detector];
    if (graphOfRoot[root] < 0) {
      const taken = new Set(Array.from(neighbours.get(root) ?? [], (other) => graphOfRoot[other]));
      for (graphOfRoot[root] = 0; taken.has(graphOfRoot[root]); ) graphOfRoot[root]++;
      if (graphOfRoot[root] >= MAX_GRAPHS) return singleGraph(columnCount);
      graphs[graphOfRoot[root]] ??= [];
    }
    graphs[graphOfRoot[root]].push(detector);
  }
  return graphs;
}

/** The graphs that a file's parts of two detectors form. */
export function partitionBySplits({ detectors }: FaultModel, { partDetectors }: DecomposedModel): Partition {
  const { starts, entries, rowCount } = partDetectors;
  const components = new DisjointSets(detectors.columnCount);
  for (let part = 0; part < rowCount; part++) {
    if (partDetectors.rowWeight(part) === 2) components.join(entries[starts[part]], entries[starts[part] + 1]);
  }
  return gatherComponents(detectors, components);
}

/** By the last coordinate past space and time that takes only a few values. Empty where there is none. */
export function partitionByCoordinates(model: DecodingModel): Partition {
  if (model.detectorCount === 0) return [];
  let constant: Partition = [];
  for (let axis = (model.coordinatesOf?.(0).length ?? 0) - 1; axis >= FIRST_LABEL_AXIS; axis--) {
    const graphs = new Map<number | undefined, number[]>();
    for (let detector = 0; detector < model.detectorCount && graphs.size <= MAX_GRAPHS; detector++) {
      const label = model.coordinatesOf?.(detector)[axis];
      if (!graphs.get(label)?.push(detector)) graphs.set(label, [detector]);
    }
    if (graphs.size === 1) constant = [...graphs.values()];
    else if (graphs.size <= MAX_GRAPHS) return [...graphs.values()];
  }
  return constant;
}

/** Whether a fault on two detectors could be two faults at the boundary in one, as a Y at a corner of a planar code is. */
function compositeTest({ detectors, observables }: FaultModel): (fault: number) => boolean {
  const loneFaults = new Map<number, number[]>();
  for (let fault = 0; fault < detectors.rowCount; fault++) {
    if (detectors.rowWeight(fault) !== 1) continue;
    const [detector] = detectors.row(fault);
    if (!loneFaults.get(detector)?.push(fault)) loneFaults.set(detector, [fault]);
  }
  const cancel = (...triple: number[]): boolean => {
    const odd = new Set<number>();
    for (const fault of triple)
      for (const logical of observables.row(fault)) if (!odd.delete(logical)) odd.add(logical);
    return odd.size === 0;
  };
  return (fault: number): boolean => {
    const start = detectors.starts[fault];
    const [left, right] = [loneFaults.get(detectors.entries[start]), loneFaults.get(detectors.entries[start + 1])];
    return left?.some((a) => right?.some((b) => cancel(a, b, fault))) ?? false;
  };
}

/**
 * Along a boundary, and so almost everywhere in a small code, true edges look composite too. Each is
 * taken as an edge, the likeliest first, unless some fault would then flip three nodes of one graph.
 */
function joinDoubtful({ detectors, probabilities }: FaultModel, components: DisjointSets, doubtful: number[]): void {
  const faultsOfDetector = detectors.transpose();
  const members = new Map<number, number[]>();
  for (let detector = 0; detector < detectors.columnCount; detector++) {
    const root = components.find(detector);
    if (!members.get(root)?.push(detector)) members.set(root, [detector]);
  }
  const membersOf = (root: number): number[] => members.get(root) as number[];
  const clashes = (small: number, large: number): boolean =>
    membersOf(small).some((detector) =>
      faultsOfDetector.row(detector).some((fault) => {
        if (detectors.rowWeight(fault) <= 2) return false;
        const roots = detectors.row(fault).map((other) => components.find(other));
        return roots.includes(large) && roots.filter((root) => root === small || root === large).length > 2;
      }),
    );
  const apart = new Set<string>();
  for (const fault of doubtful.sort((a, b) => probabilities[b] - probabilities[a])) {
    const roots = Array.from(detectors.row(fault), (detector) => components.find(detector));
    const [small, large] = roots.sort((a, b) => membersOf(a).length - membersOf(b).length);
    if (small === large || apart.has(`${small} ${large}`)) continue;
    if (clashes(small, large)) apart.add(`${small} ${large}`);
    else {
      components.join(small, large);
      for (const detector of membersOf(small)) membersOf(large).push(detector);
    }
  }
}

/** The graphs that the faults on two detectors form. */
export function partitionByFaults(faults: FaultModel): Partition {
  const { starts, entries, rowCount, columnCount } = faults.detectors;
  const components = new DisjointSets(columnCount);
  const isComposite = compositeTest(faults);
  const doubtful: number[] = [];
  for (let fault = 0; fault < rowCount; fault++) {
    if (faults.detectors.rowWeight(fault) !== 2) continue;
    if (isComposite(fault)) doubtful.push(fault);
    else components.join(entries[starts[fault]], entries[starts[fault] + 1]);
  }
  if (doubtful.length > 0) joinDoubtful(faults, components, doubtful);
  return gatherComponents(faults.detectors, components);
}
