/**
 * The faults as the graphs see them, so that any matched edges can be read as one error with a
 * probability. A mechanism is all the faults with one effect: on the graphs' nodes, on the detectors
 * that those nodes do not determine, and on the observables. Where no fault flips just one edge, or
 * just one of those detectors, a placeholder does, at about the weight of the faults that it would
 * take. So neither a split fault nor the number of graphs is a special case.
 */
import {
  Bits,
  BOUNDARY,
  type FaultModel,
  groupEqualRows,
  joinColumns,
  type SparseMatrix,
  SparseMatrixBuilder,
  stackRows,
} from "@gaugekit/core";
import type { ChosenGraph } from "../graphs/share.js";

/** A placeholder weighs this many times the likeliest fault that has its effect among others. */
const PLACEHOLDER_FAULTS = 2.5;
/** Keeps ratios of odds finite. */
const LEAST_ODDS = 1e-60;

/** Detectors that, with the nodes, determine all the others. */
function findUnseenDetectors(nodes: SparseMatrix): number[] {
  const nodesOfDetector = nodes.transpose();
  const unknown = Int32Array.from(nodes.rows(), (row) => row.length);
  const known = new Bits(nodes.columnCount);
  const ready = [...unknown.keys()].filter((node) => unknown[node] === 1);
  const learn = (detector: number): void => {
    known.set(detector);
    for (const node of nodesOfDetector.row(detector)) if (--unknown[node] === 1) ready.push(node);
  };
  const unseen: number[] = [];
  for (let detector = 0; detector < known.length; detector++) {
    for (let node = ready.pop(); node !== undefined; node = ready.pop()) {
      for (const last of nodes.row(node)) if (!known.get(last)) learn(last);
    }
    if (known.get(detector)) continue;
    unseen.push(detector);
    learn(detector);
  }
  return unseen;
}

export class Mechanisms {
  readonly count: number;
  /** One row per mechanism: the nodes of all the graphs, and then the unseen detectors. */
  readonly checks: SparseMatrix;
  /** One row per mechanism: the observables of its edges. */
  readonly observables: SparseMatrix;
  /** In this shot. */
  readonly weights: Float64Array;
  /** The edges of all the graphs are numbered as one, each graph's from its offset here. */
  private readonly edgeOffsets: readonly number[];
  private readonly edges: SparseMatrix;
  private readonly unseen: readonly number[];
  /** A part is an edge or an unseen detector. One row per fault: its parts. */
  private readonly faultParts: SparseMatrix;
  /** One row per part: the faults that have it first, and have others. */
  private readonly jointFaults: SparseMatrix;
  /** The mechanism of each fault, and then that of each part. */
  private readonly mechanismOf: Int32Array;
  private readonly openParts: Bits;

  constructor(faults: FaultModel, graphs: readonly ChosenGraph[]) {
    const nodes = stackRows(
      faults.detectors.columnCount,
      graphs.map((graph) => graph.nodes),
    );
    this.unseen = findUnseenDetectors(nodes);
    const partChecks = new SparseMatrixBuilder(nodes.rowCount + this.unseen.length);
    const partObservables = new SparseMatrixBuilder(faults.observables.columnCount);
    let firstNode = 0;
    this.edgeOffsets = graphs.map(({ ends, edgeObservables, nodes: own }) => {
      for (let edge = 0; edge < edgeObservables.rowCount; edge++) {
        for (const node of ends.subarray(2 * edge, 2 * edge + 2))
          if (node !== BOUNDARY) partChecks.flip(firstNode + node);
        partChecks.endRow();
        partObservables.addRow(edgeObservables.row(edge));
      }
      firstNode += own.rowCount;
      return partChecks.rowCount - edgeObservables.rowCount;
    });
    for (const at of this.unseen.keys()) {
      partChecks.addRow([nodes.rowCount + at]);
      partObservables.endRow();
    }
    const unseenOfFault = faults.detectors.transpose().selectRows(this.unseen).transpose();
    this.faultParts = graphs.reduceRight((rest, { faultEdges }) => joinColumns(faultEdges, rest), unseenOfFault);

    const partCount = partChecks.rowCount;
    const rows = new SparseMatrixBuilder(partCount);
    const firstParts = new SparseMatrixBuilder(partCount);
    for (const parts of this.faultParts.rows()) {
      rows.addRow(parts);
      firstParts.addRow(parts.length > 1 ? [parts[0]] : []);
    }
    for (let part = 0; part < partCount; part++) rows.addRow([part]);
    const parts = rows.build();
    const [checks, observables] = [parts.times(partChecks.build()), parts.times(partObservables.build())];
    const { classOf, firstRows } = groupEqualRows(joinColumns(checks, observables));
    this.count = firstRows.length;
    this.mechanismOf = classOf;
    this.checks = checks.selectRows(firstRows);
    this.observables = observables.selectRows(firstRows);
    this.edges = parts.selectRows(firstRows);
    this.jointFaults = firstParts.build().transpose();
    this.weights = new Float64Array(this.count);
    this.openParts = new Bits(partCount);
  }

  /** Sets the weights from the odds of each fault. */
  weigh(faultOdds: Float64Array): void {
    const { weights, mechanismOf } = this;
    const { starts, entries } = this.faultParts;
    const odds = new Float64Array(this.count);
    const likeliest = new Float64Array(this.count);
    faultOdds.forEach((own, fault) => {
      const mechanism = mechanismOf[fault];
      odds[mechanism] = (odds[mechanism] + own) / (1 + odds[mechanism] * own);
      for (let at = starts[fault]; at < starts[fault + 1]; at++) {
        const part = mechanismOf[faultOdds.length + entries[at]];
        likeliest[part] = Math.max(likeliest[part], own);
      }
    });
    for (let at = 0; at < this.count; at++) {
      weights[at] = -Math.log(Math.max(odds[at], likeliest[at] ** PLACEHOLDER_FAULTS, LEAST_ODDS));
    }
  }

  /** Overwrites `error` with mechanisms that flip these edges of each graph, and these detectors. */
  explain(edges: readonly Bits[], detectors: Bits, error: Bits): void {
    const { openParts, weights, mechanismOf, jointFaults, unseen } = this;
    const { starts, entries, rowCount: faultCount } = this.faultParts;
    const edgeCount = openParts.length - unseen.length;
    const open: number[] = [];
    edges.forEach((own, graph) => {
      for (let edge = own.nextOne(0); edge >= 0; edge = own.nextOne(edge + 1))
        open.push(this.edgeOffsets[graph] + edge);
    });
    for (let at = 0; at < unseen.length; at++) if (detectors.get(unseen[at])) open.push(edgeCount + at);
    openParts.clear();
    for (const part of open) openParts.set(part);

    const gainOf = (fault: number): number => {
      let gain = -weights[mechanismOf[fault]];
      for (let at = starts[fault]; at < starts[fault + 1]; at++) {
        const weight = weights[mechanismOf[faultCount + entries[at]]];
        gain += openParts.get(entries[at]) ? weight : -weight;
      }
      return gain;
    };
    const offers: { fault: number; gain: number }[] = [];
    for (const part of open) {
      for (let at = jointFaults.starts[part]; at < jointFaults.starts[part + 1]; at++) {
        const gain = gainOf(jointFaults.entries[at]);
        if (gain > 0) offers.push({ fault: jointFaults.entries[at], gain });
      }
    }
    error.clear();
    for (const { fault } of offers.sort((a, b) => b.gain - a.gain)) {
      if (gainOf(fault) <= 0) continue;
      this.faultParts.xorRow(fault, openParts);
      error.flip(mechanismOf[fault]);
    }
    for (let part = openParts.nextOne(0); part >= 0; part = openParts.nextOne(part + 1)) {
      error.flip(mechanismOf[faultCount + part]);
    }
  }

  /** Adds the edges of `error` to those of each graph. */
  addEdges(error: Bits, edges: readonly Bits[]): void {
    const { openParts } = this;
    openParts.clear();
    this.edges.xorRows(error, openParts);
    edges.forEach((own, graph) => {
      const offset = this.edgeOffsets[graph];
      for (let at = openParts.nextOne(offset); at >= 0 && at < offset + own.length; at = openParts.nextOne(at + 1)) {
        own.flip(at - offset);
      }
    });
  }
}
