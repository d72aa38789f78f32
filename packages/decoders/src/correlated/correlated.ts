import type {
  BaseDecoder,
  Bits,
  CompiledDecoder,
  DecoderDefinition,
  DecodingModel,
  MatchingGraph,
} from "@gaugekit/core";
import { selectGraphs } from "../graphs/selection.js";
import { GraphDecoder } from "../symmetry/graph-decoder.js";
import { Reweigher } from "./reweigher.js";

function compile(model: DecodingModel, base: BaseDecoder<MatchingGraph>): CompiledDecoder {
  // Refined graphs share most of their checks, so that one's answer would tell the other little that is new.
  const decoder = new GraphDecoder(model, selectGraphs(model, false), base);
  const { matchers } = decoder;
  const forward = matchers.map((matcher) => new Reweigher(model.faults(), matcher, matchers));
  // There and back: with graphs A and B the passes are A, B given A, and A given B.
  const backward = forward
    .filter((pass, at) => (at === forward.length - 1 ? pass.hearsItself : pass.hearsAny))
    .reverse();
  const passes = [...forward, ...backward];

  return decoder.withCorrections((detectors: Bits, observables: Bits, erasures?: Bits): void => {
    decoder.load(detectors, erasures);
    for (const matcher of matchers) matcher.solution.clear();
    for (const pass of passes) pass.rematch();
    decoder.readAnswer(observables);
  });
}

export const correlated: DecoderDefinition<MatchingGraph, "correlated"> = {
  name: "correlated",
  summary: "matching along symmetries, where each graph's answer reweighs the others",
  needs: { kind: "matching-graph", default: "mwpm" },
  preference: 20,
  compile,
};
