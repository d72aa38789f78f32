import {
  type BaseDecoder,
  Bits,
  type CompiledDecoder,
  type MatchingGraph,
  type NoisyCode,
  type Pauli,
  type SparseMatrix,
} from "@gaugekit/core";
import { CorrectionBuilder } from "./correction.js";
import { type ChosenSheet, type Selection, totalShifts } from "./selection.js";
import { SheetMatcher } from "./sheet-matcher.js";

/** What all decoders that match on sheets share: their matchers, and the step from matched edges to an answer. */
export class SheetDecoder {
  readonly matchers: readonly SheetMatcher<ChosenSheet>[];
  private readonly noisyCode: NoisyCode;
  private readonly shifts: SparseMatrix;
  /** What the undetectable faults that are likelier than not flip in every shot. */
  private readonly expected: Bits;
  private readonly observables: Bits;
  private builder?: CorrectionBuilder;

  constructor(noisyCode: NoisyCode, selection: Selection, base: BaseDecoder<MatchingGraph>) {
    const faults = noisyCode.faults();
    this.noisyCode = noisyCode;
    this.matchers = selection.chosen.map((sheet) => new SheetMatcher(noisyCode, sheet, base));
    this.shifts = totalShifts(faults, selection.chosen);
    this.observables = new Bits(faults.observables.columnCount);
    this.expected = this.observables.clone();
    faults.probabilities.forEach((probability, fault) => {
      if (probability > 0.5 && faults.detectors.rowWeight(fault) === 0) faults.observables.xorRow(fault, this.expected);
    });
  }

  /** Overwrites `observables` with the part of the answer that needs no matching. */
  startAnswer(detectors: Bits, observables: Bits): void {
    observables.clear();
    observables.xor(this.expected);
    if (this.shifts.entries.length > 0) this.shifts.xorRows(detectors, observables);
  }

  /** Overwrites `observables` with the answer that the matchers' solutions give. */
  readAnswer(detectors: Bits, observables: Bits): void {
    this.startAnswer(detectors, observables);
    for (const { sheet, solution } of this.matchers) sheet.edgeObservables.xorRows(solution, observables);
  }

  /** Completes a `predict` that leaves the matchers' solutions in place to a decoder that also corrects. */
  withCorrections(predict: NonNullable<CompiledDecoder["predict"]>): CompiledDecoder {
    const { noisyCode } = this;
    const operators = noisyCode.faultOperators?.();
    if (!operators) return { predict };
    const correct = (syndrome: Bits, correction: Pauli, erasures?: Bits): void => {
      predict(syndrome, this.observables, erasures);
      this.builder ??= new CorrectionBuilder(noisyCode, operators, this.matchers);
      this.builder.build(syndrome, this.observables, correction);
    };
    return { predict, correct };
  }
}
