import {
  type BaseDecoder,
  Bits,
  type CompiledDecoder,
  type DecodingModel,
  type MatchingGraph,
  type Pauli,
} from "@gaugekit/core";
import { noisyCodeOf } from "../code-of.js";
import { type ChosenGraph, totalShifts } from "../graphs/share.js";
import { CorrectionBuilder } from "./correction.js";
import { GraphMatcher } from "./graph-matcher.js";
import { Projector } from "./projector.js";

/** What all decoders that match on graphs share: their matchers, and the step from matched edges to an answer. */
export class GraphDecoder {
  readonly matchers: readonly GraphMatcher<ChosenGraph>[];
  private readonly model: DecodingModel;
  private readonly projector: Projector;
  /** What this shot's detectors flip by themselves. */
  private readonly shift: Bits;
  /** What the undetectable faults that are likelier than not flip in every shot. */
  private readonly expected: Bits;
  private readonly observables: Bits;
  private builder?: CorrectionBuilder;

  constructor(model: DecodingModel, graphs: readonly ChosenGraph[], base: BaseDecoder<MatchingGraph>) {
    const faults = model.faults();
    this.model = model;
    this.matchers = graphs.map((graph) => new GraphMatcher(model, graph, base));
    this.observables = new Bits(faults.observables.columnCount);
    this.expected = this.observables.clone();
    this.shift = this.observables.clone();
    this.projector = new Projector([
      ...this.matchers.map(({ graph, defects }) => ({ flips: graph.nodes.transpose(), target: defects })),
      { flips: totalShifts(faults, graphs), target: this.shift },
    ]);
    faults.probabilities.forEach((probability, fault) => {
      if (probability > 0.5 && faults.detectors.rowWeight(fault) === 0) faults.observables.xorRow(fault, this.expected);
    });
  }

  /** Starts a shot: gives each matcher its defects and erasures. */
  load(detectors: Bits, erasures?: Bits): void {
    this.projector.project(detectors);
    for (const matcher of this.matchers) matcher.reset(erasures);
  }

  /** Overwrites `observables` with the part of the answer that needs no matching. */
  startAnswer(observables: Bits): void {
    const { words } = observables;
    for (let at = 0; at < words.length; at++) words[at] = this.expected.words[at] ^ this.shift.words[at];
  }

  /** Overwrites `observables` with the answer that the matchers' solutions give. */
  readAnswer(observables: Bits): void {
    this.startAnswer(observables);
    for (const { graph, solution } of this.matchers) graph.edgeObservables.xorRows(solution, observables);
  }

  /** Completes a `predict` that leaves the matchers' solutions in place to a decoder that also corrects. */
  withCorrections(predict: NonNullable<CompiledDecoder["predict"]>): CompiledDecoder {
    const noisyCode = noisyCodeOf(this.model);
    const operators = noisyCode?.faultOperators?.();
    if (!noisyCode || !operators) return { predict };
    const correct = (syndrome: Bits, correction: Pauli, erasures?: Bits): void => {
      predict(syndrome, this.observables, erasures);
      this.builder ??= new CorrectionBuilder(noisyCode, operators, this.matchers);
      this.builder.build(syndrome, this.observables, correction);
    };
    return { predict, correct };
  }
}
