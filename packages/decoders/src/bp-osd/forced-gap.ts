import { Bits, type FaultModel, joinColumns, SparseMatrix } from "@gaugekit/core";
import { FaultSolver, type SolverSettings } from "./fault-solver.js";
import { IMPOSSIBLE_WEIGHT, type Priors } from "./priors.js";

/** Solvers are kept from shot to shot while their models have no more entries than this in all. */
const MAX_KEPT_ENTRIES = 2 ** 22;

/**
 * Finds the gap by decoding once more for each observable, with that observable as one more detector, set against the
 * prediction. Every other class differs from the predicted one in some observable, so the next likeliest is the best
 * answer to one of these problems.
 */
export class ForcedGap {
  private readonly faults: FaultModel;
  private readonly priors: Priors;
  private readonly settings: SolverSettings;
  private readonly faultsOfObservable: SparseMatrix;
  private readonly solvers: FaultSolver[] = [];
  private readonly syndrome: Bits;

  constructor(faults: FaultModel, priors: Priors, settings: SolverSettings) {
    this.faults = faults;
    this.priors = priors;
    this.settings = settings;
    this.faultsOfObservable = faults.observables.transpose();
    this.syndrome = new Bits(faults.detectors.columnCount + 1);
  }

  /** The weight of the likeliest class that is found for `syndrome`, of those that do not flip just `observables`. */
  nextClassWeight(syndrome: Bits, observables: Bits): number {
    let least = Infinity;
    this.syndrome.words.set(syndrome.words);
    for (let observable = 0; observable < observables.length; observable++) {
      if (this.faultsOfObservable.rowWeight(observable) === 0) continue;
      this.syndrome.set(syndrome.length, !observables.get(observable));
      least = Math.min(least, this.solverFor(observable).solve(this.syndrome, true));
    }
    return least;
  }

  private solverFor(observable: number): FaultSolver {
    if (this.solvers[observable]) return this.solvers[observable];
    const { detectors, observables } = this.faults;
    const column = SparseMatrix.fromRows(detectors.rowCount, [this.faultsOfObservable.row(observable)]).transpose();
    const solver = new FaultSolver(
      { detectors: joinColumns(detectors, column), observables },
      this.priors,
      this.settings,
    );
    if (observable * detectors.entries.length < MAX_KEPT_ENTRIES) this.solvers[observable] = solver;
    return solver;
  }
}

/** The gap between two weights. It is 0 where the other class turns out the likelier, and infinite where it is impossible. */
export function gapBetween(predicted: number, next: number): number {
  return next - predicted > IMPOSSIBLE_WEIGHT / 2 ? Infinity : Math.max(0, next - predicted);
}
