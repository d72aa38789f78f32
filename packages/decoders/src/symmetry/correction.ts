import {
  Bits,
  type NoisyCode,
  OperatorFinder,
  type Pauli,
  type PauliList,
  type SparseMatrix,
  SparseMatrixBuilder,
} from "@gaugekit/core";
import type { GraphMatcher } from "./graph-matcher.js";

/** An edge that is still to be explained counts for this many flipped stabilizers. */
const EDGE_WORTH = 3;
const MAX_ROUNDS = 12;

/**
 * Turns matched edges into a correction. Any operator with the right syndrome and class would do,
 * but users look at corrections, so it first takes the faults that explain the most of the matched
 * edges and of the syndrome. Linear algebra then supplies whatever is missing.
 */
export class CorrectionBuilder {
  private readonly matchers: readonly GraphMatcher[];
  private readonly operators: PauliList;
  private readonly finder: OperatorFinder;
  private readonly detectorCount: number;
  /** One row per fault: its detectors, and then its edges in each graph. */
  private readonly effects: SparseMatrix;
  private readonly causes: SparseMatrix;
  private readonly unexplained: Bits;

  constructor(noisyCode: NoisyCode, operators: PauliList, matchers: readonly GraphMatcher[]) {
    const { detectors } = noisyCode.faults();
    const width = matchers.reduce((sum, { solution }) => sum + solution.length, detectors.columnCount);
    const effects = new SparseMatrixBuilder(width);
    for (let fault = 0; fault < detectors.rowCount; fault++) {
      effects.flipRowOf(detectors, fault);
      let offset = detectors.columnCount;
      for (const { graph, solution } of matchers) {
        effects.flipRowOf(graph.faultEdges, fault, offset);
        offset += solution.length;
      }
      effects.endRow();
    }
    this.matchers = matchers;
    this.operators = operators;
    this.finder = new OperatorFinder(noisyCode.code.gauge);
    this.detectorCount = detectors.columnCount;
    this.effects = effects.build();
    this.causes = this.effects.transpose();
    this.unexplained = new Bits(width);
  }

  build(syndrome: Bits, observables: Bits, correction: Pauli): void {
    this.unexplained.clear();
    this.markUnexplained(syndrome, 0);
    let offset = this.detectorCount;
    for (const { solution } of this.matchers) {
      this.markUnexplained(solution, offset);
      offset += solution.length;
    }
    for (let least = MAX_ROUNDS; least > 0; least--) this.takeFaults(least, correction);
    this.finder.reachSyndrome(correction, syndrome);
    this.finder.reachClass(correction, observables);
  }

  private markUnexplained(bits: Bits, offset: number): void {
    for (let at = bits.nextOne(0); at >= 0; at = bits.nextOne(at + 1)) this.unexplained.set(offset + at);
  }

  /** At each unexplained effect, takes its best cause if that gains at least `least`. */
  private takeFaults(least: number, correction: Pauli): void {
    const { unexplained, causes } = this;
    for (let effect = unexplained.nextOne(0); effect >= 0; effect = unexplained.nextOne(effect + 1)) {
      let best = -1;
      let bestGain = least - 1;
      for (let at = causes.starts[effect]; at < causes.starts[effect + 1]; at++) {
        const gain = this.gainOf(causes.entries[at]);
        if (gain <= bestGain) continue;
        best = causes.entries[at];
        bestGain = gain;
      }
      if (best < 0) continue;
      this.effects.xorRow(best, unexplained);
      this.operators.matrix.xorRow(best, correction.bits);
    }
  }

  private gainOf(fault: number): number {
    const { starts, entries } = this.effects;
    let gain = 0;
    for (let at = starts[fault]; at < starts[fault + 1]; at++) {
      const worth = entries[at] < this.detectorCount ? 1 : EDGE_WORTH;
      gain += this.unexplained.get(entries[at]) ? worth : -worth;
    }
    return gain;
  }
}
