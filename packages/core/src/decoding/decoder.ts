import type { Bits } from "../algebra/bits.js";
import type { Pauli } from "../algebra/pauli.js";
import type { Options } from "../input/schema.js";
import type { NoisyCode } from "../noise.js";
import type { MatchingGraph } from "./problems.js";

/** What a plugin compiles for a decoding model. It needs `correct` or `predict`; the kit derives the other. */
export interface CompiledDecoder {
  /** Multiplies `correction`, which arrives as the identity, by an operator with this syndrome. */
  correct?(syndrome: Bits, correction: Pauli, erasures?: Bits): void;
  /** Overwrites `observables` with the logicals that the error is thought to have flipped. */
  predict?(detectors: Bits, observables: Bits, erasures?: Bits): void;
  /** As `predict`, and returns the gap: ln of the odds of the predicted class against the next likeliest. */
  predictWithGap?(detectors: Bits, observables: Bits, erasures?: Bits): number;
  /** Sentences on what is known to make it decode this model badly, such as a loss of distance. */
  warnings?(): readonly string[];
  /** Multiplies `correction` by the local first step alone, for explanations. */
  cleanUp?(syndrome: Bits, correction: Pauli): void;
  /** Running totals of events, which results record. */
  readonly counters?: Readonly<Record<string, number>>;
}

/** One graph that a decoder matched. */
export interface MatchingStep {
  readonly graph: MatchingGraph;
  readonly defects: Bits;
  /** The matched edges. */
  readonly solution: Bits;
}

/** How a decoder got from one syndrome to its correction. */
export interface Explanation {
  /** The identity for a decoder without a local first step. */
  readonly cleanUp: Pauli;
  /** The syndrome that is left after the clean-up. */
  readonly cleanedSyndrome: Bits;
  /** The last matching on each graph. */
  readonly matchings: readonly MatchingStep[];
  readonly correction: Pauli;
}

/** A whole decoder, compiled for one decoding model. It keeps nothing from one shot to the next. */
export interface ModelDecoder {
  /** The resolved chain, such as `two-step:restriction:mwpm`. */
  readonly chain: string;
  /** The resolved options of the links that have any, by link name. */
  readonly options: Readonly<Record<string, Options>>;
  /** Where `default` chose the chain: a sentence that says why. */
  readonly reason?: string;
  /** Running totals of events over all shots so far. */
  readonly counters: Readonly<Record<string, number>>;
  /** The observables that the shot is thought to have flipped, written to `out` when given. */
  predict(detectors: Bits, erasures?: Bits, out?: Bits): Bits;
  /**
   * Overwrites `observables` as `predict` would, and returns the gap: ln of the odds of that class
   * against the next likeliest. It is absent where the chain offers no gap.
   */
  predictWithGap?(detectors: Bits, observables: Bits, erasures?: Bits): number;
  /** Sentences on what is known to make it decode this model badly, such as a loss of distance. */
  warnings?(): readonly string[];
}

/** A whole decoder, compiled for one code and noise. `predict` is the fast way to judge a shot. */
export interface Decoder extends ModelDecoder {
  readonly noisyCode: NoisyCode;
  /** A correction with this syndrome, written to `out` when given. It needs perfect syndromes. */
  decode(syndrome: Bits, erasures?: Bits, out?: Pauli): Pauli;
  explain(syndrome: Bits, erasures?: Bits): Explanation;
}
