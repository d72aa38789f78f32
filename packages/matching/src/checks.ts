import {
  type Bits,
  BOUNDARY,
  InputError,
  type MatchingGraph,
  NoSolutionError,
  type WeightChanges,
} from "@gaugekit/core";

/** Throws an `InputError` that names the first fault of a malformed graph. */
export function checkGraph({ nodeCount, ends, weights, observables }: MatchingGraph): void {
  if (!Number.isInteger(nodeCount) || nodeCount < 0) {
    throw new InputError(`A matching graph's number of nodes must be a whole number, not ${nodeCount}.`);
  }
  if (ends.length !== 2 * weights.length) {
    throw new InputError(`${weights.length} edges need ${2 * weights.length} ends, but the graph has ${ends.length}.`);
  }
  if (observables && observables.rowCount !== weights.length) {
    throw new InputError(`The graph has ${weights.length} edges, but observables for ${observables.rowCount}.`);
  }
  for (let at = 0; at < ends.length; at++) {
    if (!(ends[at] >= BOUNDARY && ends[at] < nodeCount && Number.isInteger(ends[at]))) {
      throw new InputError(
        `Edge ${at >> 1} ends at ${ends[at]}, which is neither one of the ${nodeCount} nodes nor the boundary (${BOUNDARY}).`,
      );
    }
  }
  for (let edge = 0; edge < weights.length; edge++) checkWeight(edge, weights[edge]);
}

function checkWeight(edge: number, weight: number): void {
  if (typeof weight !== "number" || Number.isNaN(weight)) {
    throw new InputError(`The weight of edge ${edge} must be a number, not ${weight}.`);
  }
}

export function checkLength(bits: Bits, length: number, what: string): void {
  if (bits.length !== length) throw new InputError(`Expected ${length} bits for the ${what}, but got ${bits.length}.`);
}

export function checkChangeCount({ count, edges, weights }: WeightChanges, edgeCount: number): void {
  const most = Math.min(edgeCount, edges.length, weights.length);
  if (!(count >= 0 && count <= most && Number.isInteger(count))) {
    throw new InputError(`The number of weight changes must be a whole number from 0 to ${most}, not ${count}.`);
  }
}

export function checkChanges(changes: WeightChanges, edgeCount: number): void {
  checkChangeCount(changes, edgeCount);
  for (let at = 0; at < changes.count; at++) {
    const edge = changes.edges[at];
    if (!(edge >= 0 && edge < edgeCount)) {
      throw new InputError(`Weight change ${at} names edge ${edge}, but the graph has ${edgeCount} edges.`);
    }
    checkWeight(edge, changes.weights[at]);
  }
}

export function noSolution(): NoSolutionError {
  return new NoSolutionError(
    "No error can cause these defects: a connected part of the matching graph has an odd number of them and no boundary.",
  );
}
