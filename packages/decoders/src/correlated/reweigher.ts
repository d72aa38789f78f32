import type { Bits, FaultModel } from "@gaugekit/core";
import type { GraphMatcher } from "../symmetry/graph-matcher.js";
import { type Implications, implicationsOf } from "./implications.js";

/** Matches one graph again, with weights that heed the edges that all the graphs matched last. */
export class Reweigher {
  /** Whether it hears from its own graph, as where a fault is split into several edges. */
  readonly hearsItself: boolean;
  private readonly matcher: GraphMatcher;
  private readonly sources: readonly { matcher: GraphMatcher; implications: Implications }[];
  private readonly priorOdds: Float64Array;
  /** The odds of each changed edge in this shot, and −1 for the others. */
  private readonly odds: Float64Array;

  constructor(faults: FaultModel, matcher: GraphMatcher, all: readonly GraphMatcher[]) {
    this.matcher = matcher;
    this.sources = all
      .map((source) => ({ matcher: source, implications: implicationsOf(faults, source.graph, matcher.graph) }))
      .filter(({ implications }) => implications.targets.length > 0);
    this.hearsItself = this.sources.some((source) => source.matcher === matcher);
    this.priorOdds = matcher.weights.map((weight) => Math.exp(-weight));
    this.odds = new Float64Array(matcher.weights.length).fill(-1);
  }

  get hearsAny(): boolean {
    return this.sources.length > 0;
  }

  rematch(): void {
    const { matcher, odds } = this;
    const { changes } = matcher;
    const erased = changes.count;
    for (const source of this.sources) this.heed(source.matcher.solution, source.matcher.erased, source.implications);
    for (let at = erased; at < changes.count; at++) {
      changes.weights[at] = -Math.log(odds[changes.edges[at]]);
      odds[changes.edges[at]] = -1;
    }
    matcher.match();
    changes.count = erased;
  }

  private heed(matched: Bits, sourceErased: Bits, { starts, targets, odds: raises }: Implications): void {
    const { odds, priorOdds } = this;
    const { changes, erased } = this.matcher;
    for (let edge = matched.nextOne(0); edge >= 0; edge = matched.nextOne(edge + 1)) {
      // The erasure explains this edge, and the other edges of the erased qubit are free already.
      if (sourceErased.get(edge)) continue;
      for (let at = starts[edge]; at < starts[edge + 1]; at++) {
        const target = targets[at];
        if (priorOdds[target] >= 1 || erased.get(target)) continue;
        if (odds[target] < 0) {
          odds[target] = priorOdds[target];
          changes.edges[changes.count++] = target;
        }
        odds[target] = (odds[target] + raises[at]) / (1 + odds[target] * raises[at]);
      }
    }
  }
}
