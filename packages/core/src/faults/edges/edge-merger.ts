import { Bits } from "../../algebra/bits.js";
import { withRoom } from "../../algebra/number-list.js";
import { type SparseMatrix, SparseMatrixBuilder } from "../../algebra/sparse-matrix.js";
import { BOUNDARY, type MatchingGraph } from "../../decoding/problems.js";
import { InputError } from "../../errors.js";
import { weightOf, xorProbability } from "../fault-model.js";
import { type FoldedModel, forEachRun } from "../folded-model.js";
import { EdgeTable } from "./edge-table.js";
import { ObservableSets } from "./observable-sets.js";
import { type FaultVisitor, reconcileObservables } from "./reconcile.js";

/** In place of a part's set of observables: it has no detectors, or cancels against another part of its fault. */
const NO_EDGE = -1;
/** A fault with more parts than this is searched for equal ones by hashing. */
const FEW_PARTS = 8;

/** Merges the parts of a model's faults into edges as they come, so that its memory follows the edges alone. */
export class EdgeMerger {
  readonly graph: MatchingGraph & { readonly observables: SparseMatrix };
  /** The probability of each edge. */
  probabilities: Float64Array = new Float64Array(0);
  /** The observables that faults without edges flip more often than not. */
  readonly undetectedFlips: Bits;
  private readonly model: FoldedModel;
  private readonly table = new EdgeTable();
  private readonly sets = new ObservableSets();
  /** The observables of each stored part, and of the first part on each edge. */
  private readonly partSets: Int32Array;
  private edgeSets: Int32Array = new Int32Array(0);
  /** Marks the edges whose parts differ in their observables. It stays empty while there is none. */
  private disputed: Uint8Array = new Uint8Array(0);
  private undetectedSet = 0;

  constructor(model: FoldedModel) {
    this.model = model;
    this.partSets = new Int32Array(model.partDetectors.starts.length - 1);
    this.numberPartSets();
    forEachRun(model, (first, end, offset) => this.addRun(first, end, offset));

    const { count, ends } = this.table;
    const edgeSets = this.edgeSets.subarray(0, count);
    if (this.disputed.length > 0) {
      reconcileObservables(edgeSets, withRoom(this.disputed, count), this.sets, (visit) => this.forEachFault(visit));
    }
    this.probabilities = this.probabilities.subarray(0, count);
    const weights = new Float64Array(count);
    for (let edge = 0; edge < count; edge++) weights[edge] = weightOf(this.probabilities[edge]);
    this.graph = {
      kind: "matching-graph",
      nodeCount: model.detectorCount,
      ends: ends.subarray(0, 2 * count),
      weights,
      observables: this.sets.toMatrix(edgeSets, model.observableCount),
    };
    this.undetectedFlips = Bits.fromOnes(model.observableCount, this.sets.members(this.undetectedSet));
  }

  /** One row per fault, with every repeat expanded: its edges. */
  faultEdges(): SparseMatrix {
    const { partStarts } = this.model;
    const rows = new SparseMatrixBuilder(this.table.count);
    forEachRun(this.model, (first, end, offset) => {
      for (let fault = first; fault < end; fault++) {
        for (let part = partStarts[fault]; part < partStarts[fault + 1]; part++) {
          if (this.partSets[part] !== NO_EDGE) rows.flip(this.edgeOf(part, offset));
        }
        rows.endRow();
      }
    });
    return rows.view();
  }

  private setOf(part: number): number {
    const { starts, entries } = this.model.partObservables;
    return starts[part] === starts[part + 1] ? 0 : this.sets.numberOf(entries.subarray(starts[part], starts[part + 1]));
  }

  /** Equal for two parts with the same detectors, and 0 for a part with none. */
  private keyOf(part: number, fault: number): number {
    const { starts, entries } = this.model.partDetectors;
    const at = starts[part];
    const count = starts[part + 1] - at;
    if (count > 2) {
      throw new InputError(
        `Fault ${fault} has a part with ${count} detectors. Decompose it into parts of at most two.`,
      );
    }
    return count === 0 ? 0 : 1 + entries[at] + this.model.detectorCount * entries[at + count - 1];
  }

  /** The observables of parts without an edge still belong to their fault, so its first edge takes them. */
  private numberPartSets(): void {
    const { partSets, sets } = this;
    const { partStarts } = this.model;
    const keys = new Float64Array(FEW_PARTS);
    for (let fault = 0; fault + 1 < partStarts.length; fault++) {
      const first = partStarts[fault];
      const end = partStarts[fault + 1];
      let isPlain = end - first <= FEW_PARTS;
      for (let part = first; part < end; part++) {
        partSets[part] = this.setOf(part);
        if (!isPlain) continue;
        const key = this.keyOf(part, fault);
        for (let earlier = 0; earlier < part - first; earlier++) if (keys[earlier] === key) isPlain = false;
        if (key === 0) isPlain = false;
        keys[part - first] = key;
      }
      if (isPlain) continue;

      const kept = new Map<number, number>();
      let rest = 0;
      for (let part = first; part < end; part++) {
        const key = this.keyOf(part, fault);
        if (key !== 0 && !kept.delete(key)) kept.set(key, part);
        rest = sets.xor(rest, partSets[part]);
        partSets[part] = NO_EDGE;
      }
      const parts = [...kept.values()];
      for (const part of parts.slice(1)) {
        partSets[part] = this.setOf(part);
        rest = sets.xor(rest, partSets[part]);
      }
      if (parts.length > 0) partSets[parts[0]] = rest;
    }
  }

  private edgeOf(part: number, offset: number): number {
    const { starts, entries } = this.model.partDetectors;
    const at = starts[part];
    return this.table.edgeOf(entries[at] + offset, starts[part + 1] - at === 2 ? entries[at + 1] + offset : BOUNDARY);
  }

  private addRun(first: number, end: number, offset: number): void {
    const { partSets, table } = this;
    const { probabilities, partStarts } = this.model;
    for (let fault = first; fault < end; fault++) {
      const probability = probabilities[fault];
      let hasEdge = false;
      for (let part = partStarts[fault]; part < partStarts[fault + 1]; part++) {
        const set = partSets[part];
        if (set === NO_EDGE) continue;
        hasEdge = true;
        const known = table.count;
        const edge = this.edgeOf(part, offset);
        if (edge === known) this.addEdge(edge, set);
        else if (this.edgeSets[edge] !== set) this.dispute(edge);
        this.probabilities[edge] = xorProbability(this.probabilities[edge], probability);
      }
      if (hasEdge || probability <= 0.5) continue;
      for (let part = partStarts[fault]; part < partStarts[fault + 1]; part++) {
        this.undetectedSet = this.sets.xor(this.undetectedSet, this.setOf(part));
      }
    }
  }

  private addEdge(edge: number, set: number): void {
    if (edge === this.edgeSets.length) {
      this.edgeSets = withRoom(this.edgeSets, edge + 1);
      this.probabilities = withRoom(this.probabilities, edge + 1);
    }
    this.edgeSets[edge] = set;
  }

  private dispute(edge: number): void {
    this.disputed = withRoom(this.disputed, edge + 1);
    this.disputed[edge] = 1;
  }

  private forEachFault(visit: FaultVisitor): void {
    const { probabilities, partStarts } = this.model;
    forEachRun(this.model, (first, end, offset) => {
      for (let fault = first; fault < end; fault++) {
        const edges: number[] = [];
        const sets: number[] = [];
        for (let part = partStarts[fault]; part < partStarts[fault + 1]; part++) {
          if (this.partSets[part] === NO_EDGE) continue;
          edges.push(this.edgeOf(part, offset));
          sets.push(this.partSets[part]);
        }
        visit(probabilities[fault], edges, sets);
      }
    });
  }
}
