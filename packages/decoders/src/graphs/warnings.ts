/**
 * Looks for proof that matching on some graphs loses distance.
 *
 * Where the model's distance is at least d, an error of w faults with 2w < d differs from every error of
 * another class with the same detectors by at least d faults. If it is also likelier than any d − w
 * faults, a decoder that gets it wrong has lost distance. Such errors are sought among the halves of a
 * lightest logical and among small connected clusters of faults, so finding none proves nothing.
 */
import {
  Bits,
  createRandom,
  type DecodingModel,
  type FaultModel,
  isGaugekitError,
  type Random,
  type SparseMatrix,
  stackRows,
  weightOf,
} from "@gaugekit/core";
import { findFaultDistance } from "@gaugekit/distance";
import { type ChosenGraph, totalShifts } from "./share.js";
import { edgesAreFaults, MAX_SPLIT_SHARE, splitShare } from "./symmetry-graph.js";

type Predict = (detectors: Bits, observables: Bits) => void;

/** In entries of the model's matrix. */
const MAX_SEARCHED_SIZE = 200_000;
const MAX_SMALL_SIZE = 50_000;
const DISTANCE_STEPS = 3e6;
const TRIES_PER_WEIGHT = 300;
const MAX_WEIGHT = 4;

/** Graphs that see every detector, split no fault and have no edge but faults have the model's own cycles. */
function keepDistance(faults: FaultModel, graphs: readonly ChosenGraph[]): boolean {
  const seen = new Bits(faults.detectors.columnCount);
  for (const { nodes } of graphs) for (const detector of nodes.entries) seen.set(detector);
  const nodeCount = graphs.reduce((sum, { nodes }) => sum + nodes.rowCount, 0);
  if (nodeCount !== seen.length || seen.count() !== nodeCount || splitShare(faults, graphs) > 0) return false;
  return graphs.every((graph) => graph.edgeObservables.entries.length === 0 || edgesAreFaults(graph, graphs));
}

/** A lightest set of faults that flips an observable and that the graphs do not see. */
function lightestUnseen(faults: FaultModel, graphs: readonly ChosenGraph[]): readonly number[] {
  const nodes = stackRows(
    faults.detectors.columnCount,
    graphs.map((graph) => graph.nodes),
  );
  if (totalShifts(faults, graphs).entries.length > 0) return [];
  return findFaultDistance(
    { ...faults, detectors: faults.detectors.times(nodes.transpose()) },
    { stepLimit: DISTANCE_STEPS },
  ).witness;
}

function pick(items: ArrayLike<number>, random: Random): number {
  return items[random.below(items.length)];
}

function subsetOf(logical: readonly number[], size: number, random: Random): Set<number> {
  const subset = new Set<number>();
  while (subset.size < Math.min(size, logical.length)) subset.add(pick(logical, random));
  return subset;
}

function clusterOf(detectors: SparseMatrix, faultsOfDetector: SparseMatrix, size: number, random: Random): Set<number> {
  const cluster = [random.below(detectors.rowCount)];
  while (cluster.length < size && detectors.rowWeight(cluster[0]) > 0) {
    cluster.push(pick(faultsOfDetector.row(pick(detectors.row(pick(cluster, random)), random)), random));
  }
  return new Set(cluster);
}

function miscorrects(faults: FaultModel, error: Set<number>, predict: Predict): boolean {
  const [detectors, actual] = [faults.detectors, faults.observables].map((matrix) => {
    const sum = new Bits(matrix.columnCount);
    for (const fault of error) matrix.xorRow(fault, sum);
    return sum;
  });
  const predicted = new Bits(actual.length);
  try {
    predict(detectors, predicted);
  } catch (failure) {
    if (isGaugekitError(failure, "no-solution")) return true;
    throw failure;
  }
  return !predicted.equals(actual);
}

function findLoss(model: DecodingModel, graphs: readonly ChosenGraph[], predict: Predict): string[] {
  const faults = model.faults();
  const { probabilities, detectors } = faults;
  if (detectors.entries.length > MAX_SEARCHED_SIZE) return [];
  const lightestFault = weightOf(probabilities.reduce((most, p) => Math.max(most, p), 0));
  if (!(lightestFault > 0 && lightestFault < Infinity)) return [];
  const { lower, witness } = findFaultDistance(faults, { stepLimit: DISTANCE_STEPS, symmetries: model.symmetries() });
  if (lower < 3 || lower === Infinity) return [];
  const logicals = [witness, lightestUnseen(faults, graphs)].filter(({ length }) => length > 0);
  const faultsOfDetector = detectors.transpose();
  const random = createRandom("loss of distance");
  for (let size = 1; 2 * size < lower && size <= MAX_WEIGHT; size++) {
    for (let attempt = 0; attempt < TRIES_PER_WEIGHT; attempt++) {
      const logical = logicals[attempt % (4 * logicals.length)];
      const error = logical ? subsetOf(logical, size, random) : clusterOf(detectors, faultsOfDetector, size, random);
      const weight = [...error].reduce((sum, fault) => sum + weightOf(probabilities[fault]), 0);
      if (weight >= (lower - error.size) * lightestFault || !miscorrects(faults, error, predict)) continue;
      const what = error.size === 1 ? "a single fault" : `an error of ${error.size} faults`;
      return [
        `Matching loses distance on this model: it miscorrects ${what}, though the model's distance is at least ${lower}. Compare with bp-osd.`,
      ];
    }
  }
  return [];
}

/** Two graphs with few split faults are what a code on a surface has. A large model with others goes unchecked. */
function findDoubt(model: DecodingModel, graphs: readonly ChosenGraph[]): string[] {
  const faults = model.faults();
  if (faults.detectors.entries.length <= MAX_SMALL_SIZE || model.symmetries().length > 0) return [];
  const share = splitShare(faults, graphs);
  if (graphs.length <= 2 && share <= MAX_SPLIT_SHARE) return [];
  const how =
    graphs.length > 2
      ? `spreads the checks over ${graphs.length} graphs`
      : `splits ${Math.round(100 * share)}% of the faults within a graph`;
  return [`Matching may lose distance on this model, which is too large to check: it ${how}. Compare with bp-osd.`];
}

function findWarnings(model: DecodingModel, graphs: readonly ChosenGraph[], predict: Predict): string[] {
  const faults = model.faults();
  if (faults.observables.columnCount === 0 || keepDistance(faults, graphs)) return [];
  const loss = findLoss(model, graphs, predict);
  return loss.length > 0 ? loss : findDoubt(model, graphs);
}

/** The `warnings` of a decoder that matches on these graphs. The search is made once, when they are first asked for. */
export function graphWarnings(model: DecodingModel, graphs: readonly ChosenGraph[], predict: Predict): () => string[] {
  let found: string[] | undefined;
  return (): string[] => {
    found ??= findWarnings(model, graphs, predict);
    return found;
  };
}
