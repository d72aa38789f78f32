import type { Bits } from "../algebra/bits.js";
import { type BaseDecoder, compileGraph, type Solver, type WeightChanges } from "./base-decoder.js";
import type { MatchingStep } from "./decoder.js";
import type { MatchingGraph } from "./problems.js";

/** A base decoder that answers as `base` does, and reports each matching. */
export function recordMatchings(
  base: BaseDecoder<MatchingGraph>,
  onMatching: (step: MatchingStep) => void,
): BaseDecoder<MatchingGraph> {
  return {
    compile(graph: MatchingGraph): Solver {
      // A graph that only measures a gap is no step towards the correction.
      if ("auxiliary" in graph) return base.compile(graph);
      const solver = compileGraph(base, graph);
      const report = (defects: Bits, solution: Bits): void =>
        onMatching({ graph, defects: defects.clone(), solution: solution.clone() });
      return {
        decode(defects: Bits, solution: Bits): void {
          solver.decode(defects, solution);
          report(defects, solution);
        },
        decodeReweighted(defects: Bits, changes: WeightChanges, solution: Bits): void {
          solver.decodeReweighted(defects, changes, solution);
          report(defects, solution);
        },
      };
    },
  };
}
