// Correlated matching. A fault may flip edges of several graphs, or several edges of one, which a single matching takes
// for independent. So the graphs are matched in turn, each with the weights that the latest solutions imply: with two
// graphs the passes are A, B given A, and A given B, and with one they are A and A given A.

import type { Bits } from "../algebra/bits.js";
import type { SparseMatrix } from "../algebra/sparse-matrix.js";
import type { WeightChanges } from "./base-decoder.js";
import {
  type AcceptsImplications,
  type EdgeList,
  findImplications,
  type ImplicationSolver,
  type Implications,
} from "./implications.js";
import type { MatchingGraph } from "./problems.js";

/** A base decoder on one graph, with the buffers of one shot. */
export interface EdgeMatcher {
  /** `faultEdges` has one row per fault: its edges. */
  readonly graph: { readonly faultEdges: SparseMatrix };
  readonly problem: MatchingGraph;
  /** As the base decoder compiled it. */
  readonly baseSolver: AcceptsImplications;
  readonly defects: Bits;
  readonly erased: Bits;
  /** At the start of a shot, the erased edges alone. */
  readonly changes: WeightChanges;
  readonly solution: Bits;
  /** Overwrites `solution`, under the `changes`. */
  match(): void;
}

/** Turns implications into changes of weight, for any base decoder. */
class Reweigher {
  private readonly matcher: EdgeMatcher;
  private readonly implications: Implications;
  private readonly priorOdds: Float64Array;
  /** The odds of each changed edge in this shot, and −1 for the others. */
  private readonly odds: Float64Array;

  constructor(matcher: EdgeMatcher, implications: Implications) {
    this.matcher = matcher;
    this.implications = implications;
    this.priorOdds = matcher.problem.weights.map((weight) => Math.exp(-weight));
    this.odds = new Float64Array(this.priorOdds.length).fill(-1);
  }

  addChanges(sources: readonly EdgeMatcher[]): void {
    const { odds } = this;
    const { changes } = this.matcher;
    const erasedCount = changes.count;
    let firstCause = 0;
    for (const { solution, erased } of sources) {
      for (let edge = solution.nextOne(0); edge >= 0; edge = solution.nextOne(edge + 1)) {
        // The erasure explains an erased edge, and the other edges of that qubit are free already.
        if (!erased.get(edge)) this.raiseOdds(firstCause + edge);
      }
      firstCause += solution.length;
    }
    for (let at = erasedCount; at < changes.count; at++) {
      changes.weights[at] = -Math.log(odds[changes.edges[at]]);
      odds[changes.edges[at]] = -1;
    }
  }

  private raiseOdds(cause: number): void {
    const { odds, priorOdds } = this;
    const { starts, targets, odds: raises } = this.implications;
    const { changes, erased } = this.matcher;
    for (let at = starts[cause]; at < starts[cause + 1]; at++) {
      const target = targets[at];
      if (erased.get(target)) continue;
      if (odds[target] < 0) {
        odds[target] = priorOdds[target];
        changes.edges[changes.count++] = target;
      }
      odds[target] = (odds[target] + raises[at]) / (1 + odds[target] * raises[at]);
    }
  }
}

/** A pass in a solver that applies the implications itself. */
interface SolverPass {
  readonly solver: ImplicationSolver;
  readonly defects: Bits;
  readonly causes: readonly EdgeList[];
  readonly solution: EdgeList;
}

/** Matches the defects that the matchers hold. */
export class CorrelatedMatching {
  private readonly probabilities: Float64Array;
  private readonly matchers: readonly EdgeMatcher[];
  /** The graph of each pass. */
  private readonly order: readonly number[];
  private readonly lists: EdgeList[] = [];
  private readonly solverPasses?: readonly SolverPass[];
  /** Made on first use where the solvers hold the implications. */
  private readonly reweighers: (Reweigher | undefined)[] = [];

  /** `probabilities` are those of the faults. */
  constructor(probabilities: Float64Array, matchers: readonly EdgeMatcher[]) {
    this.probabilities = probabilities;
    this.matchers = matchers;
    let firstCause = 0;
    for (const { solution } of matchers) {
      this.lists.push({ count: 0, edges: new Int32Array(solution.length), firstCause });
      firstCause += solution.length;
    }
    const passes = matchers.map((matcher, index) => {
      const implications = this.implicationsFor(matcher);
      const { starts } = implications;
      const solver = matcher.baseSolver.withImplications?.(implications);
      if (!solver) this.reweighers[index] = new Reweigher(matcher, implications);
      const causes = this.lists.filter((list) => starts[list.firstCause + list.edges.length] > starts[list.firstCause]);
      return { solver, defects: matcher.defects, causes, solution: this.lists[index] };
    });
    // The last graph has heard from all the others already.
    const learnsMore = (index: number): boolean =>
      passes[index].causes.some((list) => index < passes.length - 1 || list === this.lists[index]);
    this.order = [...passes.keys(), ...[...passes.keys()].filter(learnsMore).reverse()];
    if (passes.every(({ solver }) => solver))
      this.solverPasses = this.order.map((index) => passes[index] as SolverPass);
  }

  /** Overwrites each matcher's solution. */
  match(): void {
    for (const { solution } of this.matchers) solution.clear();
    if (!this.matchInSolvers()) {
      this.matchReweighted();
      return;
    }
    this.lists.forEach(({ count, edges }, index) => {
      const { solution } = this.matchers[index];
      for (let at = 0; at < count; at++) solution.flip(edges[at]);
    });
  }

  /** Adds the observables of the matched edges to `observables`. It need not leave solutions. */
  addPrediction(observables: Bits): void {
    const { matchers, lists } = this;
    if (!this.matchInSolvers()) {
      for (const { solution } of matchers) solution.clear();
      this.matchReweighted();
      for (const { problem, solution } of matchers) problem.observables?.xorRows(solution, observables);
      return;
    }
    for (let index = 0; index < lists.length; index++) {
      const flips = matchers[index].problem.observables;
      if (!flips?.entries.length) continue;
      const { count, edges } = lists[index];
      for (let at = 0; at < count; at++) flips.xorRow(edges[at], observables);
    }
  }

  /** Appends to the changes of one matcher the weights that the matchers' solutions imply. */
  reweigh(index: number): void {
    const matcher = this.matchers[index];
    this.reweighers[index] ??= new Reweigher(matcher, this.implicationsFor(matcher));
    this.reweighers[index].addChanges(this.matchers);
  }

  private implicationsFor({ graph, problem }: EdgeMatcher): Implications {
    const graphs = this.matchers.map((matcher) => matcher.graph.faultEdges);
    return findImplications(this.probabilities, graphs, graph.faultEdges, problem.weights);
  }

  private matchInSolvers(): boolean {
    const { solverPasses, matchers, lists } = this;
    if (!solverPasses) return false;
    for (let index = 0; index < lists.length; index++) {
      if (matchers[index].changes.count > 0) return false;
      lists[index].count = 0;
    }
    for (let pass = 0; pass < solverPasses.length; pass++) {
      const { solver, defects, causes, solution } = solverPasses[pass];
      if (!solver.solve(defects, causes, solution)) return false;
    }
    return true;
  }

  /** The solutions must start empty. */
  private matchReweighted(): void {
    for (const index of this.order) {
      const matcher = this.matchers[index];
      const erasedCount = matcher.changes.count;
      this.reweigh(index);
      try {
        matcher.match();
      } finally {
        matcher.changes.count = erasedCount;
      }
    }
  }
}
