// What a matched edge says about other edges (after Fowler, arXiv:1310.0863). Edge e was most likely flipped by one of
// its faults, fault f with the chance p(f) / p(e), and that fault flipped its other edges too. The sum of these shares
// over the faults that e and t have in common is taken as the odds of t, not as its probability, because the matching
// may be wrong: even a certain fault makes an edge only about free. Odds a and b of independent causes combine to
// (a + b) / (1 + ab).

import type { Bits } from "../algebra/bits.js";
import type { SparseMatrix } from "../algebra/sparse-matrix.js";
import { xorProbability } from "../faults/fault-model.js";
import type { Solver } from "./base-decoder.js";

/**
 * Under biased noise two edges mostly flip together, and many solutions tie. The one that uses more of the implied edges
 * is the likelier, so an edge with such shares both ways is made a shade better than free. Where the implied edge has
 * many other faults, as on the TSCC, that gains nothing.
 */
const LIKELY_SHARE = 0.6;
const LEAST_REVERSE_SHARE = 0.3;
const TIE_WINNING_ODDS = 1.0005;

/**
 * The causes are the edges of all the graphs, numbered end to end, and the targets are those of one graph.
 * Matching cause c adds `odds[i]` to those of `targets[i]`, for i from `starts[c]` up to `starts[c + 1]`.
 */
export interface Implications {
  readonly starts: Int32Array;
  readonly targets: Int32Array;
  readonly odds: Float64Array;
}

/** The edges of one graph's solution. Edge e is cause `firstCause + e`. */
export interface EdgeList {
  count: number;
  readonly edges: Int32Array;
  readonly firstCause: number;
}

export interface ImplicationSolver {
  /**
   * Overwrites `solution`, which may be among the `causes`, with what `decodeReweighted` would give under the implied
   * weights. False if it leaves the shot to that method.
   */
  solve(defects: Bits, causes: readonly EdgeList[], solution: EdgeList): boolean;
}

/** A solver that may apply implications itself, which is quicker than being handed weights. */
export interface AcceptsImplications extends Solver {
  /** Undefined for a graph on which it cannot. */
  withImplications?(implications: Implications): ImplicationSolver | undefined;
}

/** Each argument has one row per fault, with its edges in one graph. */
function countPairs(source: SparseMatrix, target: SparseMatrix): number {
  const own = source === target ? 1 : 0;
  let count = 0;
  for (let fault = 0; fault < source.rowCount; fault++) {
    count += source.rowWeight(fault) * (target.rowWeight(fault) - own);
  }
  return count;
}

function probabilityOf(edge: number, { starts, entries }: SparseMatrix, probabilities: Float64Array): number {
  let probability = 0;
  for (let at = starts[edge]; at < starts[edge + 1]; at++) {
    probability = xorProbability(probability, probabilities[entries[at]]);
  }
  return probability;
}

/** `graphs` has, for each graph, the edges of each fault. `target` is one of them, and `weights` are its edges'. */
export function findImplications(
  probabilities: Float64Array,
  graphs: readonly SparseMatrix[],
  target: SparseMatrix,
  weights: Float64Array,
): Implications {
  const pairCounts = graphs.map((source) => countPairs(source, target));
  // Pages past the last implication are never touched, and so cost nothing.
  const targets = new Int32Array(pairCounts.reduce((sum, count) => sum + count, 0));
  const odds = new Float64Array(targets.length);
  const starts = new Int32Array(graphs.reduce((sum, { columnCount }) => sum + columnCount, 1));
  const lastPlace = new Int32Array(weights.length).fill(-1);
  let cause = 0;

  /** Lists what one edge implies from `first` on, and returns where the list ends. */
  function list(edge: number, faultsOfEdge: SparseMatrix, ownEdge: number, first: number): number {
    const probability = probabilityOf(edge, faultsOfEdge, probabilities);
    // An edge that is flipped more often than not is matched by default, which is no news.
    if (!(probability > 0 && probability < 0.5)) return first;
    let end = first;
    for (let at = faultsOfEdge.starts[edge]; at < faultsOfEdge.starts[edge + 1]; at++) {
      const fault = faultsOfEdge.entries[at];
      const share = Math.min(1, probabilities[fault] / probability);
      for (let slot = target.starts[fault]; slot < target.starts[fault + 1]; slot++) {
        const other = target.entries[slot];
        if (share === 0 || other === ownEdge || !(weights[other] > 0 && weights[other] < Infinity)) continue;
        if (lastPlace[other] < first) {
          lastPlace[other] = end;
          targets[end++] = other;
        }
        odds[lastPlace[other]] += share;
      }
    }
    for (let at = first; at < end; at++) {
      if (odds[at] <= LIKELY_SHARE) continue;
      const reverseShare = odds[at] * probability * (1 + Math.exp(weights[targets[at]]));
      if (reverseShare > LEAST_REVERSE_SHARE) odds[at] = Math.max(odds[at], TIE_WINNING_ODDS);
    }
    return end;
  }

  graphs.forEach((source, index) => {
    const faultsOfEdge = pairCounts[index] > 0 ? source.transpose() : undefined;
    for (let edge = 0; edge < source.columnCount; edge++) {
      const first = starts[cause];
      starts[++cause] = faultsOfEdge ? list(edge, faultsOfEdge, source === target ? edge : -1, first) : first;
    }
  });
  return { starts, targets: targets.subarray(0, starts[cause]), odds: odds.subarray(0, starts[cause]) };
}
