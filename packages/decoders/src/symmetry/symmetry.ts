import {
  type BaseDecoder,
  Bits,
  type CompiledDecoder,
  type DecoderDefinition,
  type MatchingGraph,
  type NoisyCode,
  type Options,
} from "@gaugekit/core";
import { selectSheets } from "./selection.js";
import { SheetDecoder } from "./sheet-decoder.js";

function compile(noisyCode: NoisyCode, base: BaseDecoder<MatchingGraph>, options: Options): CompiledDecoder {
  const decoder = new SheetDecoder(noisyCode, selectSheets(noisyCode, options.refine === true), base);
  const { matchers } = decoder;
  const share = new Bits(2 * noisyCode.code.k);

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

  return { ...decoder.withCorrections(predictFromEdges), predict };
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
