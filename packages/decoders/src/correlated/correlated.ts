import type { BaseDecoder, Bits, CompiledDecoder, DecoderDefinition, MatchingGraph, NoisyCode } from "@gaugekit/core";
import { selectSheets } from "../symmetry/selection.js";
import { SheetDecoder } from "../symmetry/sheet-decoder.js";
import { Reweigher } from "./reweigher.js";

function compile(noisyCode: NoisyCode, base: BaseDecoder<MatchingGraph>): CompiledDecoder {
  // Refined sheets share most of their checks, so that one's answer would tell the other little that is new.
  const decoder = new SheetDecoder(noisyCode, selectSheets(noisyCode, false), base);
  const { matchers } = decoder;
  const forward = matchers.map((matcher) => new Reweigher(noisyCode.faults(), matcher, matchers));
  // There and back: with sheets A and B the passes are A, B given A, and A given B.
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
