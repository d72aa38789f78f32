import { Bits } from "../algebra/bits.js";
import { Elimination } from "../algebra/elimination.js";
import { Pauli } from "../algebra/pauli.js";
import type { GaugeGroup } from "../gauge/gauge-group.js";

/** Finds an operator with a given syndrome, and moves it to a given logical class. */
export class OperatorFinder {
  private readonly gauge: GaugeGroup;
  private readonly solver: Elimination;
  private readonly missing: Bits;
  private readonly wrongLogicals: Bits;
  private readonly step: Pauli;

  constructor(gauge: GaugeGroup) {
    this.gauge = gauge;
    this.solver = new Elimination(gauge.stabilizers.flips);
    this.missing = new Bits(gauge.stabilizers.length);
    this.wrongLogicals = new Bits(gauge.logicals.length);
    this.step = new Pauli(gauge.n);
  }

  /** Multiplies `operator` by whatever gives it this syndrome. Returns false when no error has it. */
  reachSyndrome(operator: Pauli, syndrome: Bits): boolean {
    this.gauge.stabilizers.commutators(operator, this.missing).xor(syndrome);
    if (this.missing.isZero()) return true;
    if (!this.solver.solve(this.missing, this.step.bits)) return false;
    operator.multiplyBy(this.step);
    return true;
  }

  /** Multiplies `operator` by the bare logicals that make it flip just these observables. */
  reachClass(operator: Pauli, observables: Bits): void {
    const { logicals } = this.gauge;
    const wrong = logicals.commutators(operator, this.wrongLogicals);
    wrong.xor(observables);
    for (let at = wrong.nextOne(0); at >= 0; at = wrong.nextOne(at + 1)) logicals.matrix.xorRow(at ^ 1, operator.bits);
  }
}
