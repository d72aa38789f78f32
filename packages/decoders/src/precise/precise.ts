/**
 * The decoder `precise`. It matches as `correlated` does, and then asks whether any other class is
 * within a few units of log odds, which is a short search. Only then does it weigh the classes
 * against each other, by `ClassSearch`.
 */
import type {
  BaseDecoder,
  Bits,
  CompiledDecoder,
  DecoderDefinition,
  DecodingModel,
  MatchingGraph,
  Options,
} from "@gaugekit/core";
import { CorrelatedMatching } from "@gaugekit/core/internal/decoding/correlated-matching";
import { MatchingGap } from "../gap/matching-gap.js";
import { selectGraphs } from "../graphs/selection.js";
import { graphWarnings } from "../graphs/warnings.js";
import { GraphDecoder } from "../symmetry/graph-decoder.js";
import type { GraphMatcher } from "../symmetry/graph-matcher.js";
import { ClassSearch } from "./class-search.js";

/** The gap that puts a shot beyond doubt. Correlated matching overstates it more where more edges are matched. */
function sureGap(matchedEdges: number): number {
  return Math.min(16, Math.max(8, 5 + 0.45 * Math.sqrt(matchedEdges)));
}

/** Matches under weights that allow only the present solution, so that it is the one that an explanation shows. */
function repeatSolution(matcher: GraphMatcher): void {
  const { changes, solution } = matcher;
  changes.count = solution.length;
  for (let edge = 0; edge < solution.length; edge++) {
    changes.edges[edge] = edge;
    changes.weights[edge] = solution.get(edge) ? -1 : 1;
  }
  matcher.match();
}

function compile(model: DecodingModel, base: BaseDecoder<MatchingGraph>, options: Options): CompiledDecoder {
  const faults = model.faults();
  const graphs = selectGraphs(model, false);
  const decoder = new GraphDecoder(model, graphs, base);
  const { matchers } = decoder;
  const matching = new CorrelatedMatching(faults.probabilities, matchers);
  const gaps = new MatchingGap(faults, decoder, base, (graph) => matching.reweigh(graph));
  let search: ClassSearch | undefined;

  function matchCorrelated(detectors: Bits, observables: Bits, erasures?: Bits): void {
    decoder.load(detectors, erasures);
    matching.match();
    decoder.readAnswer(observables);
  }

  /** Leaves the answer's edges in the matchers, and returns whether the shot was in doubt. */
  function decode(detectors: Bits, observables: Bits, erasures?: Bits): boolean {
    matchCorrelated(detectors, observables, erasures);
    let matchedEdges = 0;
    for (const { solution } of matchers) matchedEdges += solution.count();
    const limit = sureGap(matchedEdges);
    const gap = gaps.find(observables, erasures, limit);
    if (gap >= limit || matchers.length === 0) return false;
    search ??= new ClassSearch(faults, matchers, options.samples as number);
    search.run(detectors, erasures, gaps.rivals, matchedEdges);
    decoder.readAnswer(observables);
    return true;
  }

  function predictWithGap(detectors: Bits, observables: Bits, erasures?: Bits): number {
    if (!decode(detectors, observables, erasures)) {
      matchCorrelated(detectors, observables, erasures);
      return gaps.find(observables, erasures);
    }
    // A logical cycle that is all erased makes two classes exactly as likely, whatever the samples say.
    if (gaps.rivals.some((cycle, at) => cycle?.ones().every((edge) => matchers[at].erased.get(edge)))) return 0;
    const gap = search?.gap();
    if (gap !== undefined) return Math.min(gap, gaps.undetectable.gap(erasures));
    // No other class was seen, so look for one from the edges that were chosen.
    decoder.load(detectors, erasures);
    return gaps.find(observables, erasures);
  }

  function predictFromEdges(detectors: Bits, observables: Bits, erasures?: Bits): void {
    if (decode(detectors, observables, erasures)) matchers.forEach(repeatSolution);
  }

  return {
    ...decoder.withCorrections(predictFromEdges),
    predict: decode,
    predictWithGap,
    warnings: graphWarnings(model, graphs, decode),
  };
}

export const precise: DecoderDefinition<MatchingGraph, "precise"> = {
  name: "precise",
  summary: "correlated matching, then a synthesis of perturbed matchings for the shots in doubt",
  needs: { kind: "matching-graph", default: "mwpm" },
  options: {
    type: "object",
    properties: {
      samples: {
        type: "integer",
        minimum: 1,
        maximum: 10_000,
        default: 64,
        description: "the most perturbed matchings that are drawn for a shot",
      },
    },
  },
  compile,
};
