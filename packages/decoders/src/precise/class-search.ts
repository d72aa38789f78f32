/**
 * Weighs the classes of one shot against each other. Samples of the ensemble are read as errors and
 * synthesized into the best error of each class, until the lead of one class is clear or steady.
 */
import { Bits, type FaultModel } from "@gaugekit/core";
import { Priors } from "../bp-osd/priors.js";
import type { ChosenGraph } from "../graphs/share.js";
import type { GraphMatcher } from "../symmetry/graph-matcher.js";
import { Ensemble } from "./ensemble.js";
import { Exchanges } from "./exchanges.js";
import { FreeEnergy } from "./free-energy.js";
import { Mechanisms } from "./mechanisms.js";
import { Synthesis, scoreOf } from "./synthesis.js";

/** Heavier exchanges add too little entropy to count. */
const MAX_EXCHANGE_COST = 4;
/** A shot that matches at most this many edges is small. */
const SMALL_SHOT_EDGES = 64;
/**
 * Strong noise reaches more classes of a small shot, whose free energies are good enough to choose among them alone.
 * On a large one it would spoil every sample somewhere, and the votes must stand in for the entropy of long cycles.
 */
const SAMPLING = {
  small: { spread: 1, leastSamples: 8, votes: 0 },
  large: { spread: 0.45, leastSamples: 4, votes: 1 },
};
/** Sampling ends when the lead in free energy has kept within `STEADY_LEAD` for several times as long as it took to settle. */
const PATIENCE = 3;
const STEADY_LEAD = 0.1;
/** It also ends when the gap times the root of the number of samples passes this. */
const CLEAR_GAP = 8;
/** Fitted so that gaps foretell mistakes. */
const VARIANCE_PER_MECHANISM = 0.12;

export class ClassSearch {
  private readonly faults: FaultModel;
  private readonly samples: number;
  private readonly priors: Priors;
  private readonly ensemble: Ensemble;
  private readonly mechanisms: Mechanisms;
  private readonly freeEnergy: FreeEnergy;
  private readonly synthesis: Synthesis;
  private readonly residualSyndrome: Bits;
  private readonly error: Bits;
  /** For each graph, the matched edges that are not expected ones. */
  private readonly edges: readonly Bits[];
  private readonly solutions: readonly Bits[];

  constructor(faults: FaultModel, matchers: readonly GraphMatcher<ChosenGraph>[], samples: number) {
    this.faults = faults;
    this.samples = samples;
    this.priors = new Priors(faults);
    this.ensemble = new Ensemble(faults, this.priors, matchers);
    this.mechanisms = new Mechanisms(
      faults,
      matchers.map(({ graph }) => graph),
    );
    this.mechanisms.weigh(this.priors.odds);
    // An erasure can make any exchange cheap.
    const exchanges = new Exchanges(this.mechanisms, faults.heralds ? Infinity : MAX_EXCHANGE_COST);
    this.freeEnergy = new FreeEnergy(exchanges, this.mechanisms.weights);
    this.synthesis = new Synthesis(this.mechanisms, this.freeEnergy);
    this.residualSyndrome = new Bits(faults.detectors.columnCount);
    this.error = new Bits(this.mechanisms.count);
    this.edges = this.ensemble.graphs.map(({ unexpected }) => unexpected);
    this.solutions = matchers.map(({ solution }) => solution);
  }

  /** Starts from the matchers' solutions and their `rivals`, and leaves the likeliest class's best in their place. */
  run(detectors: Bits, erasures: Bits | undefined, rivals: readonly (Bits | undefined)[], matchedEdges: number): void {
    const { ensemble, synthesis, edges } = this;
    const { spread, leastSamples, votes } = SAMPLING[matchedEdges <= SMALL_SHOT_EDGES ? "small" : "large"];
    this.prepare(detectors, erasures);
    this.addEdges(0);
    const first = edges.map((own) => own.clone());
    rivals.forEach((difference, graph) => {
      if (!difference) return;
      for (const [at, own] of edges.entries()) own.copyFrom(first[at]);
      edges[graph].xor(difference);
      ensemble.follow(graph);
      this.addEdges(0);
    });
    let lead = Number.NaN;
    for (let drawn = 1, lastChange = 0; drawn <= this.samples; drawn++) {
      ensemble.draw(drawn - 1, spread);
      this.addEdges(votes);
      const [best, next] = synthesis.candidates;
      const newLead = next ? next.energy - best.energy : 0;
      if (!(Math.abs(newLead - lead) < STEADY_LEAD)) [lead, lastChange] = [newLead, drawn];
      if (drawn < leastSamples) continue;
      if (drawn >= PATIENCE * lastChange + leastSamples || (this.gap() ?? 0) * Math.sqrt(drawn) > CLEAR_GAP) break;
    }
    synthesis.share();
    for (const { matcher, expected } of ensemble.graphs) matcher.solution.copyFrom(expected);
    this.mechanisms.addEdges(synthesis.candidates[0].error, this.solutions);
  }

  /**
   * The log odds of the likeliest class against the next, if one was seen. The error of a free energy
   * grows with the cycle in which two classes differ, and an uncertain lead counts for less.
   */
  gap(): number | undefined {
    const [best, next] = this.synthesis.candidates;
    if (!next) return undefined;
    this.error.copyFrom(best.error);
    this.error.xor(next.error);
    return (scoreOf(best) - scoreOf(next)) / Math.sqrt(1 + VARIANCE_PER_MECHANISM * this.error.count());
  }

  private prepare(detectors: Bits, erasures?: Bits): void {
    const { faults, priors, residualSyndrome } = this;
    priors.load(erasures);
    if (faults.heralds) {
      this.mechanisms.weigh(priors.odds);
      this.freeEnergy.reweigh();
    }
    residualSyndrome.copyFrom(detectors);
    faults.detectors.xorRows(priors.expected, residualSyndrome);
    this.ensemble.prepare(residualSyndrome);
    this.synthesis.reset();
  }

  private addEdges(votes: number): void {
    this.mechanisms.explain(this.edges, this.residualSyndrome, this.error);
    this.synthesis.add(this.error, votes);
  }
}
