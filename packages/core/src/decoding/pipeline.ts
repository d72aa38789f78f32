/**
 * The shape that the paper's five algorithms share. Local rules first clean up the errors that one
 * stabilizer points to. What is left of the syndrome is projected onto simpler problems, surface codes
 * or colour codes, which a base decoder solves. Each solution lifts to an operator on the code, and the
 * correction is the product of them all. Some codes need a last set of rules for what no projection sees.
 */
import { Bits } from "../algebra/bits.js";
import type { Pauli } from "../algebra/pauli.js";
import type { PauliList } from "../algebra/pauli-list.js";
import type { SparseMatrix } from "../algebra/sparse-matrix.js";
import { NotApplicableError } from "../errors.js";
import type { NoisyCode } from "../noise.js";
import {
  type BaseDecoder,
  compileGraph,
  createWeightChanges,
  type Solver,
  type WeightChanges,
} from "./base-decoder.js";
import type { CompiledDecoder } from "./decoder.js";
import type { MatchingGraph, Problem } from "./problems.js";
import type { Projection } from "./projection.js";

/** Rules taken in order: where stabilizer `checks[i]` fires, apply operator i of `fixes`. */
export interface LocalRules {
  readonly checks: ArrayLike<number>;
  readonly fixes: PauliList;
}

/** The shape of all the paper's algorithms: clean-up, projection, base decoder, lift. */
export interface Pipeline<Target extends Problem> {
  /** The decoder's name, for messages. */
  readonly name: string;
  readonly cleanUp?: LocalRules;
  /** Each sees the syndrome that the clean-up leaves. */
  readonly projections: readonly Projection<Target>[];
  /** Rules for the syndrome that is left after lifting. `counter` counts the shots that needed one. */
  readonly fixUp?: LocalRules & { readonly counter: string };
  /**
   * Says that each projection is a matching graph whose `observables` are the logicals that its edges'
   * lifts flip. A pipeline without rules then predicts from the edges, which is faster.
   */
  readonly edgesPredict?: boolean;
}

class RuleRunner {
  private readonly rules: LocalRules;
  private readonly flips: SparseMatrix;

  constructor(rules: LocalRules, stabilizers: PauliList) {
    this.rules = rules;
    this.flips = rules.fixes.commutatorsWith(stabilizers);
  }

  /** Updates both operands, and tells whether any rule fired. */
  run(syndrome: Bits, correction: Pauli): boolean {
    const { checks, fixes } = this.rules;
    let fired = false;
    for (let rule = 0; rule < checks.length; rule++) {
      if (!syndrome.get(checks[rule])) continue;
      fixes.matrix.xorRow(rule, correction.bits);
      this.flips.xorRow(rule, syndrome);
      fired = true;
    }
    return fired;
  }
}

/** One projection with its base decoder, and the buffers of a shot. */
class Stage<Target extends Problem> {
  private readonly projection: Projection<Target>;
  private readonly solver: Solver;
  private readonly defects: Bits;
  private readonly solution: Bits;
  private readonly flipped: Bits;
  private readonly flips?: SparseMatrix;
  private readonly erasure?: { readonly edges: SparseMatrix; readonly erased: Bits; readonly changes: WeightChanges };

  constructor(projection: Projection<Target>, base: BaseDecoder<Target>) {
    const { problem, defectCount, solutionLength, erasedEdges: edges } = projection;
    const graph = problem.kind === "matching-graph" ? (problem as Problem as MatchingGraph) : undefined;
    this.projection = projection;
    this.solver = graph ? compileGraph(base as unknown as BaseDecoder<MatchingGraph>, graph) : base.compile(problem);
    this.defects = new Bits(defectCount);
    this.solution = new Bits(solutionLength);
    this.flips = graph?.observables;
    this.flipped = new Bits(this.flips?.columnCount ?? 0);
    this.erasure = edges && { edges, erased: new Bits(solutionLength), changes: createWeightChanges(solutionLength) };
  }

  correct(syndrome: Bits, correction: Pauli, erasures?: Bits): void {
    this.projection.lift(this.solve(syndrome, erasures), correction);
  }

  addPrediction(syndrome: Bits, observables: Bits, erasures?: Bits): void {
    if (erasures) {
      this.flips?.xorRows(this.solve(syndrome, erasures), observables);
      return;
    }
    this.projection.project(syndrome, this.defects);
    this.solver.predict?.(this.defects, this.flipped);
    observables.xor(this.flipped);
  }

  private solve(syndrome: Bits, erasures?: Bits): Bits {
    const { defects, solution, erasure } = this;
    this.projection.project(syndrome, defects);
    solution.clear();
    if (!erasures || !erasure) {
      this.solver.decode(defects, solution);
      return solution;
    }
    const { edges, erased, changes } = erasure;
    erased.clear();
    for (let herald = erasures.nextOne(0); herald >= 0; herald = erasures.nextOne(herald + 1)) {
      for (let at = edges.starts[herald]; at < edges.starts[herald + 1]; at++) erased.set(edges.entries[at]);
    }
    // An erased edge has probability one half, and so weight 0, as all of `changes.weights` are.
    changes.count = 0;
    for (let edge = erased.nextOne(0); edge >= 0; edge = erased.nextOne(edge + 1))
      changes.edges[changes.count++] = edge;
    this.solver.decodeReweighted?.(defects, changes, solution);
    return solution;
  }
}

/** Refuses the noise that a decoder of one perfect syndrome cannot use. */
export function requirePlainSyndromes(decoderName: string, { noise, perfectSyndromes, heraldCount }: NoisyCode): void {
  if (!perfectSyndromes) {
    throw new NotApplicableError(
      `The decoder ${decoderName} reads one perfect syndrome, but ${noise.name} noise gives noisy rounds. Use symmetry or correlated.`,
    );
  }
  if (heraldCount > 0) {
    throw new NotApplicableError(
      `The decoder ${decoderName} cannot use the erasure heralds of ${noise.name} noise. Use symmetry or correlated.`,
    );
  }
}

export function compilePipeline<Target extends Problem>(
  noisyCode: NoisyCode,
  pipeline: Pipeline<Target>,
  base: BaseDecoder<Target>,
): CompiledDecoder {
  const heedsErasures = pipeline.projections.length > 0 && pipeline.projections.every(({ erasedEdges }) => erasedEdges);
  if (!heedsErasures || !noisyCode.perfectSyndromes) requirePlainSyndromes(pipeline.name, noisyCode);
  const { stabilizers } = noisyCode.code.gauge;
  const cleanUp = pipeline.cleanUp && new RuleRunner(pipeline.cleanUp, stabilizers);
  const fixUp = pipeline.fixUp && {
    counter: pipeline.fixUp.counter,
    rules: new RuleRunner(pipeline.fixUp, stabilizers),
  };
  const counters: Record<string, number> = fixUp ? { [fixUp.counter]: 0 } : {};
  const remaining = new Bits(stabilizers.length);
  const stages = pipeline.projections.map((projection) => new Stage(projection, base));

  function clean(syndrome: Bits, correction: Pauli): void {
    remaining.copyFrom(syndrome);
    cleanUp?.run(remaining, correction);
  }

  function correct(syndrome: Bits, correction: Pauli, erasures?: Bits): void {
    clean(syndrome, correction);
    for (const stage of stages) stage.correct(remaining, correction, erasures);
    if (!fixUp) return;
    stabilizers.commutators(correction, remaining).xor(syndrome);
    if (fixUp.rules.run(remaining, correction)) counters[fixUp.counter]++;
  }

  function predict(syndrome: Bits, observables: Bits, erasures?: Bits): void {
    observables.clear();
    for (const stage of stages) stage.addPrediction(syndrome, observables, erasures);
  }

  return { correct, cleanUp: clean, counters, ...(pipeline.edgesPredict && !cleanUp && !fixUp && { predict }) };
}
