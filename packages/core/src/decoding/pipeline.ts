import { Bits } from "../algebra/bits.js";
import type { Pauli } from "../algebra/pauli.js";
import type { PauliList } from "../algebra/pauli-list.js";
import type { SparseMatrix } from "../algebra/sparse-matrix.js";
import { NotApplicableError } from "../errors.js";
import type { NoisyCode } from "../noise.js";
import type { BaseDecoder } from "./base-decoder.js";
import type { CompiledDecoder } from "./decoder.js";
import type { Problem } from "./problems.js";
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
  requirePlainSyndromes(pipeline.name, noisyCode);
  const { stabilizers } = noisyCode.code.gauge;
  const cleanUp = pipeline.cleanUp && new RuleRunner(pipeline.cleanUp, stabilizers);
  const fixUp = pipeline.fixUp && {
    counter: pipeline.fixUp.counter,
    rules: new RuleRunner(pipeline.fixUp, stabilizers),
  };
  const counters: Record<string, number> = fixUp ? { [fixUp.counter]: 0 } : {};
  const remaining = new Bits(stabilizers.length);
  const stages = pipeline.projections.map((projection) => ({
    projection,
    solver: base.compile(projection.problem),
    defects: new Bits(projection.defectCount),
    solution: new Bits(projection.solutionLength),
  }));

  function clean(syndrome: Bits, correction: Pauli): void {
    remaining.copyFrom(syndrome);
    cleanUp?.run(remaining, correction);
  }

  function correct(syndrome: Bits, correction: Pauli): void {
    clean(syndrome, correction);
    for (const { projection, solver, defects, solution } of stages) {
      projection.project(remaining, defects);
      solution.clear();
      solver.decode(defects, solution);
      projection.lift(solution, correction);
    }
    if (!fixUp) return;
    stabilizers.commutators(correction, remaining).xor(syndrome);
    if (fixUp.rules.run(remaining, correction)) counters[fixUp.counter]++;
  }

  return { correct, cleanUp: clean, counters };
}
