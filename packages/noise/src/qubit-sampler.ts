import { type Code, FlipTable, type Random, type Shot } from "@gaugekit/core";
import type { Channel } from "./channel.js";
import { GeometricSampler, SPARE_BITS } from "./geometric-sampler.js";
import { singleQubitErrors } from "./qubit-faults.js";

const LETTER_RANGE = 2 ** SPARE_BITS;
/** After X, Y and Z. */
const NO_ERROR = 3;
/** The two bits of X, Y and Z in a Pauli, in turn from the low end. */
const LETTER_BITS = 0b10_11_01;

/** Multiplies the words of a Pauli by one letter, and returns that error's row in the tables. */
function strike(qubit: number, letter: number, error: Int32Array): number {
  error[qubit >>> 4] ^= ((LETTER_BITS >>> (2 * letter)) & 3) << (2 * qubit);
  return 3 * qubit + letter;
}

/** Samples errors by skipping from one to the next, so that a shot costs what its errors cost. */
export class QubitSampler {
  private readonly qubits: number;
  /** Row 3q + letter is the effect of X, Y or Z on qubit q. */
  private readonly stabilizerFlips: FlipTable;
  private readonly logicalFlips: FlipTable;
  /** It strikes at the highest rate of any qubit. */
  private readonly errors?: GeometricSampler;
  private readonly erasures?: GeometricSampler;
  /** Three running sums per qubit, scaled to the letter's range. A draw past the third thins the strike away. */
  private readonly thresholds: Float64Array;
  /** Their whole parts. Qubits that are all alike share one triple, and then the stride is 0. */
  private readonly wholeThresholds: Int32Array;
  private readonly stride: number;
  private readonly struck: Int32Array;

  constructor(code: Code, channelOf: (qubit: number) => Channel, erasureRate: number) {
    const singles = singleQubitErrors(code.n);
    const channels = Array.from({ length: code.n }, (_, qubit) => channelOf(qubit));
    const alike = channels.every((channel) => channel === channels[0]);
    const sums = Float64Array.from((alike ? [channels[0]] : channels).flatMap(([x, y, z]) => [x, x + y, x + y + z]));
    const highest = sums.reduce((a, b) => Math.max(a, b), 0);
    this.qubits = code.n;
    this.stabilizerFlips = new FlipTable(singles.commutatorsWith(code.gauge.stabilizers));
    this.logicalFlips = new FlipTable(singles.commutatorsWith(code.gauge.logicals));
    this.errors = highest > 0 ? new GeometricSampler(Math.min(1, highest)) : undefined;
    this.erasures = erasureRate > 0 ? new GeometricSampler(erasureRate) : undefined;
    this.thresholds = sums.map((sum) => (sum / highest) * LETTER_RANGE);
    this.wholeThresholds = Int32Array.from(this.thresholds);
    this.stride = alike ? 0 : 3;
    this.struck = new Int32Array(2 * code.n);
  }

  sample(random: Random, shot: Shot): void {
    shot.detectors.clear();
    shot.observables.clear();
    shot.erasures.clear();
    shot.error.bits.clear();
    let count = this.errors ? this.addErrors(this.errors, random, shot.error.bits.words) : 0;
    if (this.erasures) count = this.addErasures(this.erasures, random, shot, count);
    this.stabilizerFlips.xorListed(this.struck, count, shot.detectors);
    this.logicalFlips.xorListed(this.struck, count, shot.observables);
  }

  /** Returns how many errors `struck` then lists, as `addErasures` does. */
  private addErrors(sampler: GeometricSampler, random: Random, error: Int32Array): number {
    const { qubits, wholeThresholds, stride, struck } = this;
    for (let qubit = 0, count = 0; ; qubit++) {
      const draw = random.uint32() | 0;
      qubit += sampler.gap(draw, random);
      if (qubit >= qubits) return count;
      const spare = draw & (LETTER_RANGE - 1);
      const toX = wholeThresholds[stride * qubit] - spare;
      const toY = wholeThresholds[stride * qubit + 1] - spare;
      const toZ = wholeThresholds[stride * qubit + 2] - spare;
      // Counting sign bits, for a branch on the letter would be mispredicted most of the time.
      const tied = toX === 0 || toY === 0 || toZ === 0;
      const letter = tied ? this.letterAt(qubit, spare + random.float()) : (toX >>> 31) + (toY >>> 31) + (toZ >>> 31);
      if (letter !== NO_ERROR) struck[count++] = strike(qubit, letter, error);
    }
  }

  private letterAt(qubit: number, draw: number): number {
    let letter = 0;
    while (letter < NO_ERROR && draw >= this.thresholds[this.stride * qubit + letter]) letter++;
    return letter;
  }

  private addErasures(sampler: GeometricSampler, random: Random, shot: Shot, listed: number): number {
    for (let qubit = 0, count = listed; ; qubit++) {
      const draw = random.uint32() | 0;
      qubit += sampler.gap(draw, random);
      if (qubit >= this.qubits) return count;
      shot.erasures.set(qubit);
      if ((draw & 3) !== NO_ERROR) this.struck[count++] = strike(qubit, draw & 3, shot.error.bits.words);
    }
  }
}
