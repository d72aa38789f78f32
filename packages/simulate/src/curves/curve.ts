export interface CurvePoint {
  readonly p: number;
  /** Without the discarded ones. */
  readonly shots: number;
  readonly errors: number;
}

/** The failure rate of one code against p. */
export interface Curve {
  /** Null for a code that has none, such as one from a file. */
  readonly size: number | null;
  /** The number of qubits, where the results say. */
  readonly n?: number;
  /** In order of p. */
  readonly points: readonly CurvePoint[];
}

/** The curves of one code, noise model and decoder: what has one threshold. */
export interface CurveSet {
  readonly decoder: string;
  /** The code, the noise and any options in words, without the decoder. */
  readonly label: string;
  /** What all of its points share. A setting that follows the size or p reads `"size"`, `"3 × size"` or `"p"`. */
  readonly metadata: Readonly<Record<string, unknown>>;
  /** In order of size. */
  readonly curves: readonly Curve[];
}
