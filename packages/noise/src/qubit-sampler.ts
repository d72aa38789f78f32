import type { Code, Random, Shot, SparseMatrix } from "@gaugekit/core";
import type { Channel } from "./channel.js";

const X_PART = 1;
const Z_PART = 2;

/** The next place at or after `from` where an event strikes; `logMiss` is ln(1 − its probability). */
function skipAhead(random: Random, from: number, logMiss: number, end: number): number {
  const next = from + Math.floor(Math.log(1 - random.float()) / logMiss);
  return next < end ? next | 0 : end;
}

/** Samples errors by skipping from one to the next, so that a shot costs what its errors cost. */
export class QubitSampler {
  private readonly qubits: number;
  private readonly stabilizerFlips: SparseMatrix;
  private readonly logicalFlips: SparseMatrix;
  private readonly highestRate: number;
  private readonly erasureRate: number;
  /** Three running sums per qubit, over the highest rate. A draw past the third thins the candidate away. */
  private readonly thresholds: Float64Array;

  constructor(code: Code, channelOf: (qubit: number) => Channel, erasureRate: number) {
    this.qubits = code.n;
    this.stabilizerFlips = code.gauge.stabilizers.flips;
    this.logicalFlips = code.gauge.logicals.flips;
    this.erasureRate = erasureRate;
    const sums = new Float64Array(3 * code.n);
    for (let qubit = 0; qubit < code.n; qubit++) {
      const [x, y, z] = channelOf(qubit);
      sums.set([x, x + y, x + y + z], 3 * qubit);
    }
    const highest = sums.reduce((a, b) => Math.max(a, b), 0);
    this.highestRate = Math.min(1, highest);
    this.thresholds = sums.map((sum) => sum / highest);
  }

  sample(random: Random, shot: Shot): void {
    shot.detectors.clear();
    shot.observables.clear();
    shot.error.bits.clear();
    if (this.highestRate > 0) this.addErrors(random, shot);
    shot.erasures.clear();
    if (this.erasureRate > 0) this.addErasures(random, shot);
  }

  private addErrors(random: Random, shot: Shot): void {
    const { qubits, thresholds } = this;
    const logMiss = Math.log1p(-this.highestRate);
    for (
      let qubit = skipAhead(random, 0, logMiss, qubits);
      qubit < qubits;
      qubit = skipAhead(random, qubit + 1, logMiss, qubits)
    ) {
      const draw = random.float();
      if (draw < thresholds[3 * qubit]) this.strike(qubit, X_PART, shot);
      else if (draw < thresholds[3 * qubit + 1]) this.strike(qubit, X_PART | Z_PART, shot);
      else if (draw < thresholds[3 * qubit + 2]) this.strike(qubit, Z_PART, shot);
    }
  }

  private addErasures(random: Random, shot: Shot): void {
    const { qubits } = this;
    const logMiss = Math.log1p(-this.erasureRate);
    for (
      let qubit = skipAhead(random, 0, logMiss, qubits);
      qubit < qubits;
      qubit = skipAhead(random, qubit + 1, logMiss, qubits)
    ) {
      shot.erasures.set(qubit);
      this.strike(qubit, random.uint32() >>> 30, shot);
    }
  }

  private strike(qubit: number, parts: number, shot: Shot): void {
    if (parts & X_PART) this.flipBit(2 * qubit, shot);
    if (parts & Z_PART) this.flipBit(2 * qubit + 1, shot);
  }

  private flipBit(bit: number, shot: Shot): void {
    shot.error.bits.flip(bit);
    this.stabilizerFlips.xorRow(bit, shot.detectors);
    this.logicalFlips.xorRow(bit, shot.observables);
  }
}
