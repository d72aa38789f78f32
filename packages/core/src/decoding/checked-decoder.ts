import { Bits } from "../algebra/bits.js";
import { Pauli, requireQubits } from "../algebra/pauli.js";
import { InputError, isGaugekitError, messageOf, NoSolutionError, NotApplicableError, PluginError } from "../errors.js";
import type { Options } from "../input/schema.js";
import type { NoisyCode } from "../noise.js";
import type { CompiledDecoder, Decoder, Explanation, MatchingStep } from "./decoder.js";
import { OperatorFinder } from "./operator-finder.js";

/** A chain with its names and options settled. */
export interface ResolvedChain {
  readonly name: string;
  readonly options: Readonly<Record<string, Options>>;
  /** With `onMatching`, every matching that the chain makes is reported to it. */
  compile(noisyCode: NoisyCode, onMatching?: (step: MatchingStep) => void): CompiledDecoder;
}

/** Wraps a plugin's decoder: it checks every input and every correction, and derives what the plugin left out. */
export class CheckedDecoder implements Decoder {
  readonly chain: string;
  readonly options: Readonly<Record<string, Options>>;
  readonly noisyCode: NoisyCode;
  private readonly resolved: ResolvedChain;
  private readonly compiled: CompiledDecoder;
  private readonly scratchCorrection: Pauli;
  private readonly scratchSyndrome: Bits;
  private readonly scratchObservables: Bits;
  private cachedFinder?: OperatorFinder;
  private recording?: { compiled: CompiledDecoder; steps: Map<unknown, MatchingStep> };

  constructor(resolved: ResolvedChain, noisyCode: NoisyCode) {
    const { code } = noisyCode;
    this.chain = resolved.name;
    this.options = resolved.options;
    this.noisyCode = noisyCode;
    this.resolved = resolved;
    this.compiled = resolved.compile(noisyCode);
    if (!this.compiled?.correct && !this.compiled?.predict) {
      throw new PluginError(`The decoder ${this.chain} offers neither correct nor predict.`);
    }
    if (!this.compiled.predict) this.requirePerfectSyndromes();
    this.scratchCorrection = new Pauli(code.n);
    this.scratchSyndrome = new Bits(code.gauge.stabilizers.length);
    this.scratchObservables = new Bits(2 * code.k);
  }

  get counters(): Readonly<Record<string, number>> {
    return this.compiled.counters ?? {};
  }

  decode(syndrome: Bits, erasures?: Bits, out: Pauli = new Pauli(this.noisyCode.code.n)): Pauli {
    this.correctWith(this.compiled, syndrome, erasures, out);
    return out;
  }

  predict(detectors: Bits, erasures?: Bits, out: Bits = new Bits(this.scratchObservables.length)): Bits {
    if (!this.compiled.predict) {
      return this.noisyCode.code.observables(this.decode(detectors, erasures, this.scratchCorrection), out);
    }
    if (out.length !== this.scratchObservables.length) {
      throw new InputError(`The code has ${this.scratchObservables.length} observables, not ${out.length}.`);
    }
    const heralds = this.checkShot(detectors, erasures);
    try {
      this.compiled.predict(detectors, out, heralds);
    } catch (error) {
      throw this.named(error);
    }
    return out;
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

  private named(error: unknown): unknown {
    if (isGaugekitError(error)) return error;
    return new PluginError(`The decoder ${this.chain} failed on a shot: ${messageOf(error)}`, { cause: error });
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

  /** Returns the erasures when there are any to use. */
  private checkShot(detectors: Bits, erasures: Bits | undefined): Bits | undefined {
    const { detectorCount, heraldCount, noise } = this.noisyCode;
    if (detectors.length !== detectorCount) {
      throw new InputError(`The syndrome has ${detectors.length} bits, but this code and noise give ${detectorCount}.`);
    }
    if (erasures && erasures.length !== heraldCount) {
      throw new InputError(`Got ${erasures.length} erasure bits, but ${noise.name} noise has ${heraldCount} heralds.`);
    }
    return heraldCount > 0 ? erasures : undefined;
  }
}
