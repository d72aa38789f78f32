import { type BaseDecoderDefinition, CORE_RANGE, definePlugin, type MatchingGraph, type Solver } from "@gaugekit/core";
import { trustSolvers } from "@gaugekit/core/internal/decoding/checked-solver";
import { Method } from "./engine/engine.js";
import { EngineSolver } from "./engine/engine-solver.js";
import { ShortestPathSolver } from "./shortest-path/solver.js";

/** A link of a decoder chain that is also a plain `BaseDecoder`, and offers every method of a solver. */
export interface GraphDecoder<Name extends string> extends BaseDecoderDefinition<MatchingGraph, never, Name> {
  compile(graph: MatchingGraph): Required<Solver>;
}

/**
 * Exact minimum-weight perfect matching, by sparse blossom.
 *
 * @example
 * const ends = Int32Array.of(BOUNDARY, 0, 0, 1);
 * const solver = mwpm.compile({ kind: "matching-graph", nodeCount: 2, ends, weights: Float64Array.of(1, 1) });
 * const edges = new Bits(2);
 * solver.decode(Bits.parse("01"), edges);
 */
export const mwpm: GraphDecoder<"mwpm"> = {
  name: "mwpm",
  summary: "exact minimum-weight perfect matching, by sparse blossom",
  solves: "matching-graph",
  compile: (graph) => new EngineSolver(graph, Method.mwpm),
};

/** Weighted union-find: near-linear time, and solutions that need not be the lightest. */
export const unionFind: GraphDecoder<"union-find"> = {
  name: "union-find",
  summary: "weighted union-find: near-linear time, not always the lightest solution",
  solves: "matching-graph",
  compile: (graph) => new EngineSolver(graph, Method.unionFind),
};

/** Exact matching on the complete graph of defects. It is slow, and shares no algorithm with {@link mwpm}. */
export const shortestPath: GraphDecoder<"shortest-path"> = {
  name: "shortest-path",
  summary: "exact matching on the complete graph of defects: plain and slow",
  solves: "matching-graph",
  compile: (graph) => new ShortestPathSolver(graph),
};

trustSolvers(mwpm, unionFind, shortestPath);

/**
 * The base decoders for matching graphs.
 *
 * @example
 * const decoder = createKit([matching, decoders]).decoder("symmetry:union-find", code, depolarizing(0.02));
 */
export const matching = definePlugin({
  id: "matching",
  core: CORE_RANGE,
  baseDecoders: [mwpm, unionFind, shortestPath],
});
