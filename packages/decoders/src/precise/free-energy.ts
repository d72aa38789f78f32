import { type Bits, type FaultModel, joinColumns, SparseMatrix } from "@gaugekit/core";
import { LinearHash } from "../graphs/linear-hash.js";

/** Detours dearer than this add too little to count. */
const DEAREST_DETOUR = 1;
/** Keeps rounding from making a tie look like a gain. */
const LEAST_GAIN = 1e-9;

/** Three faults that together have no effect, such as X, Y and Z on one qubit. */
function findTriples(faults: FaultModel): SparseMatrix {
  const count = faults.probabilities.length;
  const hash = new LinearHash(joinColumns(faults.detectors, faults.observables));
  const faultOfHash = new Map(Array.from({ length: count }, (_, fault) => [hash.of(fault), fault]));
  const triples = new Map<number, number[]>();
  for (const flippers of faults.detectors.transpose().rows()) {
    for (const [at, first] of flippers.entries()) {
      for (const second of flippers.subarray(0, at)) {
        const third = faultOfHash.get(hash.ofSum(first, second));
        if (third === undefined) continue;
        const triple = [first, second, third].sort((a, b) => a - b);
        triples.set(triple[0] * count + triple[1], triple);
      }
    }
  }
  return SparseMatrix.fromRows(count, triples.values());
}

/** Estimates −ln of the summed probability of the errors that differ from a given one only locally. */
export class FreeEnergy {
  private readonly triples: SparseMatrix;
  private readonly triplesOfFault: SparseMatrix;
  private readonly weights: Float64Array;

  /** `weights` has one for each fault, and may change between calls. */
  constructor(faults: FaultModel, weights: Float64Array) {
    this.triples = findTriples(faults);
    this.triplesOfFault = this.triples.transpose();
    this.weights = weights;
  }

  /** It lightens `error` on the way, within its class. */
  of(error: Bits): number {
    while (this.descend(error));
    const { starts, entries } = this.triplesOfFault;
    let energy = 0;
    for (let fault = error.nextOne(0); fault >= 0; fault = error.nextOne(fault + 1)) {
      energy += this.weights[fault];
      for (let at = starts[fault]; at < starts[fault + 1]; at++) energy -= this.detoursThrough(entries[at], error);
    }
    return energy;
  }

  private costOf(triple: number, error: Bits): number {
    const { entries } = this.triples;
    let cost = 0;
    for (let at = 3 * triple; at < 3 * triple + 3; at++)
      cost += (error.get(entries[at]) ? -1 : 1) * this.weights[entries[at]];
    return cost;
  }

  private descend(error: Bits): boolean {
    const { starts, entries } = this.triplesOfFault;
    let gained = false;
    for (let fault = error.nextOne(0); fault >= 0; fault = error.nextOne(fault + 1)) {
      for (let at = starts[fault]; at < starts[fault + 1]; at++) {
        if (this.costOf(entries[at], error) > -LEAST_GAIN) continue;
        this.triples.xorRow(entries[at], error);
        gained = true;
      }
    }
    return gained;
  }

  /** The entropy of the cheap ways to flip this triple and then one beside it. Each is met from both ends. */
  private detoursThrough(triple: number, error: Bits): number {
    const { triples } = this;
    const { starts, entries } = this.triplesOfFault;
    const outward = this.costOf(triple, error);
    let entropy = 0;
    triples.xorRow(triple, error);
    for (let member = 3 * triple; member < 3 * triple + 3; member++) {
      const fault = triples.entries[member];
      if (!error.get(fault)) continue;
      for (let at = starts[fault]; at < starts[fault + 1]; at++) {
        if (entries[at] === triple) continue;
        const cost = outward + this.costOf(entries[at], error);
        if (cost < DEAREST_DETOUR) entropy += (Math.log1p(Math.exp(-Math.abs(cost))) - Math.min(0, cost)) / 2;
      }
    }
    triples.xorRow(triple, error);
    return entropy;
  }
}
