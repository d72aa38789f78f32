export interface CurvePoint {
  readonly p: number;
  /** Without the discarded ones. */
  readonly shots: number;
  readonly errors: number;
  /** The rounds of one shot, where the results say. */
  readonly rounds?: number;
}

/** The failure rate of one code against p. */
export interface Curve {
  /** Null for a code that has none, such as one from a file without a `size`. */
  readonly size: number | null;
  /** Set where the size only numbers the codes, as for hyperbolic tilings. Fits then take √n for their length. */
  readonly sizeIsIndex?: boolean;
  /** The number of data qubits, where the results say. */
  readonly n?: number;
  /** The number of qubits with the ancillas, where the results say. */
  readonly qubits?: number;
  /** How many observables can make a shot fail. The default is 1. */
  readonly observables?: number;
  /** In order of p. */
  readonly points: readonly CurvePoint[];
}

/** The curves of one code, noise model and decoder: what has one threshold. */
export interface CurveSet {
  readonly decoder: string;
  /** The code, the noise and any options in words, without the decoder. */
  readonly label: string;
  /**
   * What all of its points share. A setting that follows the size or p by a formula reads as that formula, such as
   * `"size"`, `"3 × size"`, `"size + 1"` or `"5 × p"`.
   */
  readonly metadata: Readonly<Record<string, unknown>>;
  /** In order of size. */
  readonly curves: readonly Curve[];
  /** What was in doubt when the results were sorted, and the flag that settles it. */
  readonly warnings?: readonly string[];
}

/** What a failure rate counts: failures in a whole shot, or in one of its rounds. */
export type RateUnit = "shot" | "round";
