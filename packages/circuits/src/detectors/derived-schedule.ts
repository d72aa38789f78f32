import { type Code, NotApplicableError, PauliList, SparseMatrix } from "@gaugekit/core";
import type { Basis } from "../circuit/circuit.js";
import { CodeCache } from "../code-cache.js";
import { GeneratorGraph } from "../schedule/generator-graph.js";
import type { Layers } from "../schedule/verify.js";
import { dynamicalFlow, type LogicalFlow } from "./dynamical-logicals.js";
import { deriveAfterReset, deriveBeforeReadout } from "./end-detectors.js";
import { derivePeriod, measurePeriod, type PeriodicDetectors } from "./periodic-detectors.js";
import type { Vector } from "./sparse-vectors.js";
import { StabilizerTracker } from "./stabilizer-tracker.js";

/** What follows from a code's generators and a period of layers, whatever the noise. Each part is found once. */
export class DerivedSchedule {
  readonly layers: Layers;
  readonly periodic: PeriodicDetectors;
  private readonly code: Code;
  private flow?: LogicalFlow;
  private readonly ends = new Map<string, { head: Vector[]; tail: Vector[] }>();
  private readonly unreadAfter = new Map<number, number[]>();

  constructor(code: Code, layers: Layers) {
    this.code = code;
    this.layers = layers;
    this.periodic = derivePeriod(new GeneratorGraph(code.gauge), layers);
  }

  dynamicalLogicals(): LogicalFlow {
    if (this.periodic.group.elements.length === this.code.n) throw this.noLogicalError();
    this.flow ??= dynamicalFlow(this.code.gauge.generators, this.layers, this.periodic);
    return this.flow;
  }

  /** The stabilizers of the code that so many periods do not reveal, less those that follow from the others. */
  unread(periods: number = Infinity): number[] {
    const { generators, stabilizers } = this.code.gauge;
    const needed = Math.min(periods, this.periodic.settlingPeriods);
    let unread = this.unreadAfter.get(needed);
    if (!unread) {
      let { group } = this.periodic;
      if (needed < this.periodic.settlingPeriods) {
        group = new StabilizerTracker(generators);
        for (let period = 0; period < needed; period++) measurePeriod(group, this.layers);
      }
      const values = group.express(Array.from(stabilizers.matrix.rows(), (row) => Array.from(row)));
      unread = values.flatMap((value, stabilizer) => (value ? [] : [stabilizer]));
      this.unreadAfter.set(needed, unread);
    }
    return unread;
  }

  /** The further detectors after a reset in this basis, and before a readout. */
  endDetectors(basis: Basis, rounds: number): { head: Vector[]; tail: Vector[] } {
    const key = `${basis}${rounds}`;
    let ends = this.ends.get(key);
    if (!ends) {
      const { n, gauge } = this.code;
      const singles = Array.from({ length: n }, (_, qubit) => [2 * qubit + (basis === "X" ? 0 : 1)]);
      const operators = gauge.generators.concat(new PauliList(SparseMatrix.fromRows(2 * n, singles)));
      const reset = { operators, clashes: operators.commutatorsWith(operators) };
      const [head, tail] = [deriveAfterReset, deriveBeforeReadout].map((derive) =>
        derive(reset, this.layers, this.periodic, rounds),
      );
      ends = { head, tail };
      this.ends.set(key, ends);
    }
    return ends;
  }

  private noLogicalError(): NotApplicableError {
    const group = new StabilizerTracker(this.code.gauge.generators);
    let measured = 0;
    for (; group.elements.length < this.code.n; measured++) group.measure(this.layers[measured % this.layers.length]);
    const [layer, period] = [(measured - 1) % this.layers.length, Math.ceil(measured / this.layers.length)];
    return new NotApplicableError(
      `This schedule keeps no logical qubit: layer ${layer} measures the last logical in period ${period}, and leaves all ${this.code.n} qubits in a known state.`,
    );
  }
}

const cache = new CodeCache<DerivedSchedule>();

export function deriveSchedule(code: Code, layers: Layers): DerivedSchedule {
  return cache.get(code, layers.join(";"), () => new DerivedSchedule(code, layers));
}
