import { Bits } from "../algebra/bits.js";
import { Pauli, requireQubits } from "../algebra/pauli.js";
import { isGaugekitError, NoSolutionError, NotApplicableError, PluginError } from "../errors.js";
import type { NoisyCode } from "../noise.js";
import { CheckedModelDecoder, type ResolvedChain } from "./checked-model-decoder.js";
import type { CompiledDecoder, Decoder, Explanation, MatchingStep } from "./decoder.js";
import { OperatorFinder } from "./operator-finder.js";

/** Adds what a code allows: it derives corrections from predictions or the reverse, and checks every correction. */
export class CheckedDecoder extends CheckedModelDecoder implements Decoder {
  readonly noisyCode: NoisyCode;
  private readonly resolved: ResolvedChain;
  private readonly scratchCorrection: Pauli;
  private readonly scratchSyndrome: Bits;
  private readonly scratchObservables: Bits;
  private cachedFinder?: OperatorFinder;
  private recording?: { compiled: CompiledDecoder; steps: Map<unknown, MatchingStep> };

  constructor(resolved: ResolvedChain, noisyCode: NoisyCode) {
    super(resolved, noisyCode, true);
    const { code } = noisyCode;
    this.noisyCode = noisyCode;
    this.resolved = resolved;
    if (!this.compiled.predict) this.requirePerfectSyndromes();
    this.scratchCorrection = new Pauli(code.n);
    this.scratchSyndrome = new Bits(code.gauge.stabilizers.length);
    this.scratchObservables = new Bits(this.observableCount);
  }

  decode(syndrome: Bits, erasures?: Bits, out: Pauli = new Pauli(this.noisyCode.code.n)): Pauli {
    this.correctWith(this.compiled, syndrome, erasures, out);
    return out;
  }

  override predict(detectors: Bits, erasures?: Bits, out: Bits = new Bits(this.observableCount)): Bits {
    if (this.compiled.predict) return super.predict(detectors, erasures, out);
    return this.noisyCode.code.observables(this.decode(detectors, erasures, this.scratchCorrection), out);
  }

  explain(syndrome: Bits, erasures?: Bits): Explanation {
    const { code } = this.noisyCode;
    if (!this.recording) {
      const steps = new Map<unknown, MatchingStep>();
      this.recording = {
        steps,
        compiled: this.resolved.compile(this.noisyCode, (step) => steps.set(step.graph.ends, step)),
      };
    }
    const { compiled, steps } = this.recording;
    steps.clear();
    const correction = new Pauli(code.n);
    this.correctWith(compiled, syndrome, erasures, correction);
    const cleanUp = new Pauli(code.n);
    compiled.cleanUp?.(syndrome, cleanUp);
    const cleanedSyndrome = code.syndrome(cleanUp);
    cleanedSyndrome.xor(syndrome);
    return { cleanUp, cleanedSyndrome, matchings: [...steps.values()], correction };
  }

  protected override describe(): { gives: string; noise: string; owner: string } {
    return { gives: "this code and noise give", noise: `${this.noisyCode.noise.name} noise`, owner: "code" };
  }

  private get finder(): OperatorFinder {
    this.cachedFinder ??= new OperatorFinder(this.noisyCode.code.gauge);
    return this.cachedFinder;
  }

  private correctWith(compiled: CompiledDecoder, syndrome: Bits, erasures: Bits | undefined, correction: Pauli): void {
    const { code } = this.noisyCode;
    this.requirePerfectSyndromes();
    requireQubits(code.n, correction.qubits);
    const heralds = this.checkShot(syndrome, erasures);
    correction.bits.clear();
    try {
      if (compiled.correct) compiled.correct(syndrome, correction, heralds);
      else {
        compiled.predict?.(syndrome, this.scratchObservables, heralds);
        this.finder.reachSyndrome(correction, syndrome);
        this.finder.reachClass(correction, this.scratchObservables);
      }
    } catch (error) {
      if (isGaugekitError(error, "no-solution")) this.requirePossible(syndrome);
      throw this.named(error);
    }
    if (code.syndrome(correction, this.scratchSyndrome).equals(syndrome)) return;
    this.requirePossible(syndrome);
    throw new PluginError(`The decoder ${this.chain} gave a correction whose syndrome is not the observed one.`);
  }

  private requirePossible(syndrome: Bits): void {
    if (!this.finder.reachSyndrome(new Pauli(this.noisyCode.code.n), syndrome)) {
      throw new NoSolutionError(
        "No error can cause this syndrome: it breaks a dependency among the stabilizers. Check that its bits are in the order of the code's stabilizers.",
      );
    }
  }

  private requirePerfectSyndromes(): void {
    if (!this.noisyCode.perfectSyndromes) {
      throw new NotApplicableError(
        `Under ${this.noisyCode.noise.name} noise a shot has no single syndrome to correct, so ${this.chain} can give no correction. Predict the observables with a decoder such as correlated.`,
      );
    }
  }
}
