import { groupEqualRows } from "../algebra/equal-rows.js";
import { joinColumns, SparseMatrix } from "../algebra/sparse-matrix.js";
import { BOUNDARY, type MatchingGraph } from "../decoding/problems.js";
import { weightOf, xorProbability } from "./fault-model.js";

/** A fault model whose faults are split into parts that flip at most two detectors, as by Stim's `^`. */
export interface DecomposedModel {
  readonly probabilities: Float64Array;
  /** Fault f is made of the parts from `partStarts[f]` up to, but not including, `partStarts[f + 1]`. */
  readonly partStarts: Int32Array;
  /** One row per part, of at most two detectors. */
  readonly partDetectors: SparseMatrix;
  /** One row per part. */
  readonly partObservables: SparseMatrix;
}

/** A matching graph, and how the faults lie on it. */
export interface MergedGraph {
  readonly graph: MatchingGraph & { readonly observables: SparseMatrix };
  /** The probability of each edge. */
  readonly probabilities: Float64Array;
  /** One row per fault: its edges. A part without detectors has no edge. */
  readonly faultEdges: SparseMatrix;
}

function sortsBefore(a: Int32Array, b: Int32Array): boolean {
  if (a.length !== b.length) return a.length < b.length;
  const at = a.findIndex((value, index) => value !== b[index]);
  return at >= 0 && a[at] < b[at];
}

/** The probability of each class of parts, combined in ascending order so that the order of faults cannot matter. */
function classProbabilities(model: DecomposedModel, classOf: Int32Array, classCount: number): Float64Array {
  const members: number[][] = Array.from({ length: classCount }, () => []);
  model.probabilities.forEach((probability, fault) => {
    const parts = Array.from(classOf.subarray(model.partStarts[fault], model.partStarts[fault + 1]));
    const odd = new Set<number>();
    for (const part of parts) if (!odd.delete(part)) odd.add(part);
    for (const part of odd) members[part].push(probability);
  });
  return Float64Array.from(members, (list) => list.sort((a, b) => a - b).reduce(xorProbability, 0));
}

/**
 * Merges parallel parts into edges, as independent events. Where their observables differ, the
 * edge takes the likeliest set; a tie goes to the smaller set, and then to the lower numbers.
 */
export function mergeEdges(model: DecomposedModel): MergedGraph {
  const { partDetectors, partObservables, partStarts } = model;
  const pairs = groupEqualRows(partDetectors);
  const variants = groupEqualRows(joinColumns(partDetectors, partObservables));
  const pairProbabilities = classProbabilities(model, pairs.classOf, pairs.firstRows.length);
  const variantProbabilities = classProbabilities(model, variants.classOf, variants.firstRows.length);

  const winners = pairs.firstRows.slice();
  variants.firstRows.forEach((part, variant) => {
    const rival = winners[pairs.classOf[part]];
    const lead = variantProbabilities[variant] - variantProbabilities[variants.classOf[rival]];
    if (lead > 0 || (lead === 0 && sortsBefore(partObservables.row(part), partObservables.row(rival)))) {
      winners[pairs.classOf[part]] = part;
    }
  });

  const edgeParts = winners.filter((part) => partDetectors.rowWeight(part) > 0);
  const edgeOfPair = new Int32Array(winners.length).fill(-1);
  const ends = new Int32Array(2 * edgeParts.length).fill(BOUNDARY);
  edgeParts.forEach((part, edge) => {
    edgeOfPair[pairs.classOf[part]] = edge;
    ends.set(partDetectors.row(part), 2 * edge);
  });
  const probabilities = Float64Array.from(edgeParts, (part) => pairProbabilities[pairs.classOf[part]]);
  const edgesOf = (fault: number): Int32Array =>
    pairs.classOf
      .subarray(partStarts[fault], partStarts[fault + 1])
      .map((pair) => edgeOfPair[pair])
      .filter((edge) => edge >= 0);
  return {
    graph: {
      kind: "matching-graph",
      nodeCount: partDetectors.columnCount,
      ends,
      weights: probabilities.map(weightOf),
      observables: partObservables.selectRows(edgeParts),
    },
    probabilities,
    faultEdges: SparseMatrix.fromRows(
      edgeParts.length,
      Array.from(model.probabilities, (_, fault) => edgesOf(fault)),
    ),
  };
}
