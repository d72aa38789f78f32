import {
  type BaseDecoder,
  Bits,
  type CompiledDecoder,
  type DecoderDefinition,
  type DecodingModel,
  type MatchingGraph,
  type Options,
} from "@gaugekit/core";
import { noisyCodeOf } from "../code-of.js";
import { withGap } from "../gap/matching-gap.js";
import { selectGraphs } from "../graphs/selection.js";
import type { ChosenGraph } from "../graphs/share.js";
import { graphWarnings } from "../graphs/warnings.js";
import { GraphDecoder } from "./graph-decoder.js";

function predicts({ edgeObservables, detectorObservables }: ChosenGraph): boolean {
  return edgeObservables.entries.length + detectorObservables.entries.length > 0;
}

function compile(model: DecodingModel, base: BaseDecoder<MatchingGraph>, options: Options): CompiledDecoder {
  const graphs = selectGraphs(model, options.refine === true);
  // A graph that predicts nothing is worth matching only for the sake of a light correction.
  const used = noisyCodeOf(model)?.perfectSyndromes ? graphs : graphs.filter(predicts);
  const decoder = new GraphDecoder(model, used, base);
  const { matchers } = decoder;
  const share = new Bits(model.faults().observables.columnCount);

  function predictFromEdges(detectors: Bits, observables: Bits, erasures?: Bits): void {
    decoder.load(detectors, erasures);
    for (const matcher of matchers) matcher.match();
    decoder.readAnswer(observables);
  }

  // A matcher is quicker when it need not trace its paths.
  function predict(detectors: Bits, observables: Bits, erasures?: Bits): void {
    decoder.load(detectors, erasures);
    decoder.startAnswer(observables);
    for (const matcher of matchers) {
      matcher.predict(share);
      observables.xor(share);
    }
  }

  const predictWithGap = withGap(predict, model.faults(), decoder, base);
  const warnings = graphWarnings(model, graphs, predict);
  return { ...decoder.withCorrections(predictFromEdges), predict, predictWithGap, warnings };
}

export const symmetry: DecoderDefinition<MatchingGraph, "symmetry"> = {
  name: "symmetry",
  summary: "one matching on each of the best graphs that the code's symmetries give",
  needs: { kind: "matching-graph", default: "mwpm" },
  options: {
    type: "object",
    properties: {
      refine: { type: "boolean", description: "split nodes so that each graph sees more of the syndrome" },
    },
  },
  compile,
};
