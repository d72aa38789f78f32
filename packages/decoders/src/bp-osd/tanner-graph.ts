import type { Bits, SparseMatrix } from "@gaugekit/core";
import { IndexSet } from "./index-set.js";

/** Which faults flip which detectors, both ways round. */
export interface TannerGraph {
  /** One row per fault. */
  readonly detectorsOf: SparseMatrix;
  /** One row per detector. */
  readonly faultsOf: SparseMatrix;
}

export function tannerGraph(detectors: SparseMatrix): TannerGraph {
  return { detectorsOf: detectors, faultsOf: detectors.transpose() };
}

/** The faults that are thought to have happened in a shot, and the detectors that they leave unexplained. */
export class Estimate {
  readonly fired: IndexSet;
  readonly faults: IndexSet;
  readonly unexplained: IndexSet;
  private readonly detectorsOf: SparseMatrix;

  constructor({ detectorsOf }: TannerGraph) {
    this.detectorsOf = detectorsOf;
    this.fired = new IndexSet(detectorsOf.columnCount);
    this.faults = new IndexSet(detectorsOf.rowCount);
    this.unexplained = new IndexSet(detectorsOf.columnCount);
  }

  /** Starts a shot, with no faults. */
  reset(syndrome: Bits): void {
    this.fired.clear();
    this.faults.clear();
    this.unexplained.clear();
    for (let detector = syndrome.nextOne(0); detector >= 0; detector = syndrome.nextOne(detector + 1)) {
      this.fired.add(detector);
      this.unexplained.add(detector);
    }
  }

  flip(fault: number): void {
    const { starts, entries } = this.detectorsOf;
    this.faults.flip(fault);
    for (let at = starts[fault]; at < starts[fault + 1]; at++) this.unexplained.flip(entries[at]);
  }
}
