/**
 * Chooses the matching graphs of a decoding model.
 *
 * Graphs that divide the detectors among them are tried first, as they take linear time and lose
 * nothing: those that the model declares, that its file's splits or coordinates give, or that its
 * faults form. Graphs that share detectors, as a colour code's do, take a linear solve for each. If
 * neither kind fits the detectors as they are listed, both are tried again on the lightest checks.
 */
import {
  Bits,
  type DecodingModel,
  type FaultModel,
  isGaugekitError,
  NotApplicableError,
  type SparseMatrix,
  type Symmetry,
  stackRows,
} from "@gaugekit/core";
import { declaredGraphs, foundGraphs } from "./candidates.js";
import type { LabelledGraphs } from "./edge-observables.js";
import { findLightChecks, type LightChecks } from "./light-checks.js";
import { partitionGraphs } from "./partition-graphs.js";
import {
  type Partition,
  partitionByCoordinates,
  partitionByFaults,
  partitionBySplits,
  singleGraph,
} from "./partitions.js";
import type { ChosenGraph } from "./share.js";
import { mostReliableFirst, spanningGraphs } from "./spanning-graphs.js";
import { edgesAreFaults, MAX_SPLIT_SHARE, nodeMatrix, splitShare } from "./symmetry-graph.js";

/** Only the smallest codes have faults that fit no edge's observables. More than this share of them is no graph. */
const MAX_MISFITS = 0.25;
/** A basis this much lighter shows that the listed detectors are not the local checks. */
const CLEARLY_LIGHTER = 0.85;

/** Those that predict observables go first. The others only inform them. */
function inOrder(faults: FaultModel, { graphs }: LabelledGraphs): ChosenGraph[] {
  const predicting = graphs.filter(({ edgeObservables }) => edgeObservables.entries.length > 0);
  const informing = graphs.filter((graph) => !predicting.includes(graph));
  return [...(predicting.length > 1 ? mostReliableFirst(faults, predicting) : predicting), ...informing];
}

function refuse(graphCount: number, rank: number, { observables }: FaultModel): never {
  throw new NotApplicableError(
    `This code cannot be decoded by matching: its ${graphCount} matching ${graphCount === 1 ? "graph predicts" : "graphs predict"} ${rank} of its ${observables.columnCount} logicals. Use bp-osd.`,
  );
}

function asPartition(symmetries: readonly Symmetry[]): Partition | undefined {
  if (symmetries.some(({ nodes }) => nodes.some((node) => node.length !== 1))) return undefined;
  const partition = symmetries.map(({ nodes }) => nodes.map(([detector]) => detector));
  const listed = partition.flat();
  return new Set(listed).size === listed.length ? partition : undefined;
}

function fromSymmetries(faults: FaultModel, symmetries: readonly Symmetry[], refine: boolean): ChosenGraph[] {
  const partition = refine || faults.observables.columnCount === 0 ? undefined : asPartition(symmetries);
  const labelled = partition && partitionGraphs(faults, partition, { allowRemnant: true });
  if (labelled?.misfits === 0) return inOrder(faults, labelled);
  const chosen = spanningGraphs(faults, declaredGraphs(faults, symmetries, refine), true);
  if (typeof chosen !== "number") return chosen;
  if (refine) return fromSymmetries(faults, symmetries, false);
  if (labelled && labelled.misfits <= MAX_MISFITS) return inOrder(faults, labelled);
  return refuse(symmetries.length, chosen, faults);
}

function fromFile(model: DecodingModel, faults: FaultModel, byCoordinates: Partition): ChosenGraph[] | undefined {
  const splits = model.splits?.();
  if (splits && splits.partDetectors.rowCount > faults.probabilities.length) {
    const labelled = partitionGraphs(faults, partitionBySplits(faults, splits), { allowRemnant: true, splits });
    if (labelled) return inOrder(faults, labelled);
  }
  // A coordinate that is the same everywhere may mean anything, so the faults are asked first.
  return byCoordinates.length > 1 ? fromCoordinates(faults, byCoordinates, 0) : undefined;
}

function fromCoordinates(faults: FaultModel, partition: Partition, maxMisfits: number): ChosenGraph[] | undefined {
  const labelled = partitionGraphs(faults, partition, { allowRemnant: true });
  return labelled && labelled.misfits <= maxMisfits ? inOrder(faults, labelled) : undefined;
}

/** What the faults show by themselves, in one basis of the detectors. */
class Search {
  /** The number of graphs that were found, and of the observables that they predict. */
  shortfall: [graphs: number, rank: number] = [0, 0];
  private readonly faults: FaultModel;
  private readonly partition: Partition;
  private readonly labelled?: LabelledGraphs;

  constructor(faults: FaultModel) {
    this.faults = faults;
    this.partition = partitionByFaults(faults);
    this.labelled = partitionGraphs(faults, this.partition, { allowRemnant: false });
  }

  /** The partition, if it is right for every fault, splits few, and is no mere scattering of the checks. */
  disjoint(): ChosenGraph[] | undefined {
    const { faults, labelled } = this;
    if (labelled?.misfits !== 0 || splitShare(faults, labelled.graphs) > MAX_SPLIT_SHARE) return undefined;
    const { graphs } = labelled;
    return graphs.length <= 2 || graphs.every((one) => edgesAreFaults(one, graphs))
      ? inOrder(faults, labelled)
      : undefined;
  }

  overlapping(hinted: Partition, refine: boolean, pair: boolean = false): ChosenGraph[] | undefined {
    const candidates = foundGraphs(this.faults, [...hinted, ...this.partition], { refine, pair });
    const chosen = spanningGraphs(this.faults, candidates, false);
    if (typeof chosen !== "number") return chosen;
    this.shortfall = [candidates.length, chosen];
    return refine ? this.overlapping(hinted, false, pair) : undefined;
  }

  /** A few faults may make new edges, or fit no edge's observables. It may lose distance. */
  approximate(): ChosenGraph[] | undefined {
    const { faults } = this;
    for (const partition of [this.partition, singleGraph(faults.detectors.columnCount)]) {
      const labelled = partitionGraphs(faults, partition, { allowRemnant: true });
      if (!labelled) continue;
      const share = splitShare(faults, labelled.graphs);
      // Where every fault is one edge, parallel edges state the model exactly, however many it takes.
      const isExact = partition.length === 1 && share === 0;
      if (isExact || (labelled.misfits <= MAX_MISFITS && share <= MAX_SPLIT_SHARE / 2))
        return inOrder(faults, labelled);
    }
    return undefined;
  }
}

/** Searches among other checks, and states the graphs in terms of the model's own detectors. */
function inBasis(
  faults: FaultModel,
  checks: SparseMatrix,
  find: (search: Search) => ChosenGraph[] | undefined,
): ChosenGraph[] | undefined {
  const checksOfDetector = checks.transpose();
  return find(new Search({ ...faults, detectors: faults.detectors.times(checksOfDetector) }))?.map((graph) => ({
    ...graph,
    nodes: graph.nodes.times(checks),
    detectorObservables: checksOfDetector.times(graph.detectorObservables),
  }));
}

function disjointInLightBasis(faults: FaultModel, light: LightChecks | undefined): ChosenGraph[] | undefined {
  return light && inBasis(faults, light.basis, (search) => search.disjoint());
}

/** Two graphs are what a code on a surface has. More would be an accident of the basis. */
function overlappingInLightBasis(
  faults: FaultModel,
  light: LightChecks | undefined,
  refine: boolean,
): ChosenGraph[] | undefined {
  if (!light) return undefined;
  const checks = stackRows(faults.detectors.columnCount, [light.basis, light.redundant]);
  const graphs = inBasis(faults, checks, (search) => search.overlapping([], refine, true));
  return graphs && graphs.length <= 2 ? graphs : undefined;
}

function fromFaults(faults: FaultModel, hinted: Partition, refine: boolean): ChosenGraph[] {
  const listed = new Search(faults);
  const disjoint = listed.disjoint();
  if (disjoint) return disjoint;
  const light = findLightChecks(faults);
  const rebased = disjointInLightBasis(faults, light);
  if (rebased) return rebased;
  const isHeavy = light !== undefined && light.weightRatio < CLEARLY_LIGHTER;
  return (
    (isHeavy ? overlappingInLightBasis(faults, light, refine) : undefined) ??
    listed.overlapping(hinted, refine) ??
    (isHeavy
      ? inBasis(faults, light.basis, (search) => search.approximate())
      : overlappingInLightBasis(faults, light, refine)) ??
    (hinted.length <= 2 ? fromCoordinates(faults, hinted, MAX_MISFITS) : undefined) ??
    listed.approximate() ??
    refuse(...listed.shortfall, faults)
  );
}

/** Whether every fault flips an even number of its nodes. */
function isClosed(faults: FaultModel, { nodes }: Symmetry): boolean {
  const product = Bits.fromOnes(faults.detectors.columnCount, nodeMatrix(faults, [nodes.flat()]).entries);
  return faults.probabilities.every((_, fault) => !faults.detectors.dotRow(fault, product));
}

/**
 * A boundary may be declared as one more node, the product of the others. In noisy rounds every wrong
 * outcome flips that node too, and the graph is then better found from the faults.
 */
function fromDeclared(faults: FaultModel, symmetries: readonly Symmetry[], refine: boolean): ChosenGraph[] {
  try {
    return fromSymmetries(faults, symmetries, refine);
  } catch (error) {
    if (!isGaugekitError(error, "not-applicable") || !symmetries.every((one) => isClosed(faults, one))) throw error;
    const found = new Search(faults).disjoint() ?? disjointInLightBasis(faults, findLightChecks(faults));
    if (found) return found;
    throw error;
  }
}

/**
 * Graphs that together predict every observable, and after them any that only inform those. With `refine`,
 * nodes are split so that each graph uses as many independent checks as possible.
 */
export function selectGraphs(model: DecodingModel, refine: boolean): ChosenGraph[] {
  const faults = model.faults();
  const symmetries = model.symmetries();
  if (symmetries.length > 0) return fromDeclared(faults, symmetries, refine);
  const byCoordinates = partitionByCoordinates(model);
  return fromFile(model, faults, byCoordinates) ?? fromFaults(faults, byCoordinates, refine);
}
