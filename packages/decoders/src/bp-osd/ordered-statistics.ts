import { Bits, createRandom, type FaultModel, type SparseMatrix } from "@gaugekit/core";
import { ClassTally } from "./class-tally.js";
import { FaultBasis } from "./fault-basis.js";
import { IMPOSSIBLE_WEIGHT } from "./priors.js";
import { listTrials } from "./trials.js";

/** Log-odds are sorted as whole numbers of this many steps to the unit, with the fault's number below them. */
const STEPS_PER_UNIT = 4096;
const MAX_LOG_ODDS = 700;

/** A word for each fault, whose xor over a set of faults names its class. Up to 32 observables, no two classes share one. */
function classLabels(observables: SparseMatrix): Int32Array {
  const random = createRandom("class labels");
  const words = new Int32Array(observables.columnCount).map((_, at) => (at < 32 ? 1 << at : random.uint32()));
  return Int32Array.from(observables.rows(), (row) => row.reduce((label, observable) => label ^ words[observable], 0));
}

/** Solves for the syndrome on the likeliest independent faults, then tries adding a few of the others. */
export class OrderedStatistics {
  /** Whether it tries every solution, and so is maximum likelihood. */
  readonly exhaustive: boolean;
  private readonly basis: FaultBasis;
  private readonly trials: SparseMatrix;
  private readonly tally: ClassTally;
  private readonly labels: Int32Array;
  private readonly keys: Float64Array;
  private readonly ranking: Int32Array;
  /** The places of the basis in the first solution, and those that a trial changes. */
  private readonly first: Bits;
  private readonly changed: Bits;

  constructor({ detectors, observables }: FaultModel, order: number) {
    this.basis = new FaultBasis(detectors);
    const { sets, exhaustive } = listTrials(this.basis.freeCount, order);
    this.exhaustive = exhaustive;
    this.trials = sets;
    this.tally = new ClassTally(sets.rowCount);
    this.labels = classLabels(observables);
    this.keys = new Float64Array(detectors.rowCount);
    this.ranking = new Int32Array(detectors.rowCount);
    this.first = new Bits(detectors.columnCount);
    this.changed = new Bits(detectors.columnCount);
  }

  /** Overwrites `solution` with faults that have this syndrome. Returns false when there are none. */
  solve(syndrome: Bits, beliefs: Float64Array, weights: Float64Array, solution: Bits): boolean {
    const { basis, trials, tally, changed } = this;
    this.rank(beliefs, weights);
    basis.choose(this.ranking);
    if (!basis.express(syndrome, this.first)) return false;
    tally.clear();
    for (let trial = 0; trial < trials.rowCount; trial++) this.weigh(trial, weights);
    const winner = tally.winner();
    solution.clear();
    changed.copyFrom(this.first);
    for (let at = trials.starts[winner]; at < trials.starts[winner + 1]; at++) {
      solution.flip(basis.free[trials.entries[at]]);
      basis.addFault(basis.free[trials.entries[at]], changed);
    }
    for (let place = changed.nextOne(0); place >= 0; place = changed.nextOne(place + 1)) {
      solution.flip(basis.members[place]);
    }
    return true;
  }

  /** The likeliest first, and the impossible after all others. */
  private rank(beliefs: Float64Array, weights: Float64Array): void {
    const { keys, ranking } = this;
    for (let fault = 0; fault < keys.length; fault++) {
      const logOdds = Math.max(-MAX_LOG_ODDS, Math.min(MAX_LOG_ODDS, Math.log(beliefs[fault])));
      const doubt = (weights[fault] === IMPOSSIBLE_WEIGHT ? 4 : 1) * MAX_LOG_ODDS - logOdds;
      keys[fault] = Math.round(doubt * STEPS_PER_UNIT) * keys.length + fault;
    }
    keys.sort();
    for (let at = 0; at < keys.length; at++) ranking[at] = keys[at] - Math.floor(keys[at] / keys.length) * keys.length;
  }

  /** Tallies how a trial differs from the first solution, in class and in weight. */
  private weigh(trial: number, weights: Float64Array): void {
    const { basis, trials, changed, labels, first } = this;
    let weight = 0;
    let label = 0;
    changed.clear();
    for (let at = trials.starts[trial]; at < trials.starts[trial + 1]; at++) {
      const fault = basis.free[trials.entries[at]];
      basis.addFault(fault, changed);
      weight += weights[fault];
      label ^= labels[fault];
    }
    for (let place = changed.nextOne(0); place >= 0; place = changed.nextOne(place + 1)) {
      const fault = basis.members[place];
      weight += first.get(place) ? -weights[fault] : weights[fault];
      label ^= labels[fault];
    }
    this.tally.add(trial, label, weight);
  }
}
