import type {
  BaseDecoder,
  Bits,
  CompiledDecoder,
  DecoderDefinition,
  DecodingModel,
  MatchingGraph,
} from "@gaugekit/core";
import { CorrelatedMatching } from "@gaugekit/core/internal/decoding/correlated-matching";
import { withGap } from "../gap/matching-gap.js";
import { selectGraphs } from "../graphs/selection.js";
import { graphWarnings } from "../graphs/warnings.js";
import { GraphDecoder } from "../symmetry/graph-decoder.js";

function compile(model: DecodingModel, base: BaseDecoder<MatchingGraph>): CompiledDecoder {
  // Refined graphs share most of their checks, so that one's answer would tell the other little that is new.
  const graphs = selectGraphs(model, false);
  const decoder = new GraphDecoder(model, graphs, base);
  const matching = new CorrelatedMatching(model.faults().probabilities, decoder.matchers);

  function predictFromEdges(detectors: Bits, observables: Bits, erasures?: Bits): void {
    decoder.load(detectors, erasures);
    matching.match();
    decoder.readAnswer(observables);
  }

  function predict(detectors: Bits, observables: Bits, erasures?: Bits): void {
    decoder.load(detectors, erasures);
    decoder.startAnswer(observables);
    matching.addPrediction(observables);
  }

  const predictWithGap = withGap(predictFromEdges, model.faults(), decoder, base, (graph) => matching.reweigh(graph));
  const warnings = graphWarnings(model, graphs, predict);
  return { ...decoder.withCorrections(predictFromEdges), predict, predictWithGap, warnings };
}

export const correlated: DecoderDefinition<MatchingGraph, "correlated"> = {
  name: "correlated",
  summary: "matching along symmetries, where each graph's answer reweighs the others",
  needs: { kind: "matching-graph", default: "mwpm" },
  preference: 20,
  compile,
};
