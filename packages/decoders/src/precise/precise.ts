import type {
  BaseDecoder,
  Bits,
  CompiledDecoder,
  DecoderDefinition,
  DecodingModel,
  MatchingGraph,
  Options,
} from "@gaugekit/core";
import { selectGraphs } from "../graphs/selection.js";
import { GraphDecoder } from "../symmetry/graph-decoder.js";
import { Ballot } from "./ballot.js";
import { Ensemble } from "./ensemble.js";

function compile(model: DecodingModel, base: BaseDecoder<MatchingGraph>, options: Options): CompiledDecoder {
  const samples = options.samples as number;
  const decoder = new GraphDecoder(model, selectGraphs(model, false), base);
  const ensemble = new Ensemble(model.faults(), decoder.matchers, samples, base);
  const ballot = new Ballot(samples, model.faults().observables.columnCount);

  return decoder.withCorrections((detectors: Bits, observables: Bits, erasures?: Bits): void => {
    decoder.load(detectors);
    ensemble.prepare(detectors, erasures);
    ballot.reset();
    let sample = 0;
    do {
      const score = ensemble.draw(sample++);
      decoder.readAnswer(observables);
      ballot.vote(observables, score);
    } while (!ballot.settled);
    // Drawing the winner again is cheaper than keeping every sample's edges.
    ensemble.draw(ballot.winningSample);
    decoder.readAnswer(observables);
  });
}

export const precise: DecoderDefinition<MatchingGraph, "precise"> = {
  name: "precise",
  summary: "belief propagation, then a vote by logical class among perturbed matchings",
  needs: { kind: "matching-graph", default: "mwpm" },
  options: {
    type: "object",
    properties: {
      samples: {
        type: "integer",
        minimum: 1,
        maximum: 10_000,
        default: 64,
        description: "the most perturbed matchings that vote on a shot",
      },
    },
  },
  compile,
};
