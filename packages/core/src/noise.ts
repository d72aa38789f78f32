import { Bits } from "./algebra/bits.js";
import { Pauli } from "./algebra/pauli.js";
import type { PauliList } from "./algebra/pauli-list.js";
import type { Code } from "./code.js";
import { type DecodingModel, observableCountOf } from "./faults/decoding-model.js";
import type { Options } from "./input/schema.js";
import type { Random } from "./random.js";

/** All that defines a noise model, as plain data. */
export interface NoiseSpec {
  readonly name: string;
  readonly p: number;
  readonly options?: Options;
}

/** A noise model that is not yet tied to a code. */
export interface Noise {
  readonly spec: NoiseSpec;
  /** Throws a `NotApplicableError` for a code that it cannot act on. */
  apply(code: Code): NoisyCode;
}

/** The buffers of one shot. */
export interface Shot {
  readonly detectors: Bits;
  /** The logicals that the error flipped. */
  readonly observables: Bits;
  /** The heralds that fired. */
  readonly erasures: Bits;
  /** The error itself. Only noise with perfect syndromes writes it. */
  readonly error: Pauli;
}

/** A code under a noise model: a decoding model whose observables are logicals, and a sampler of shots. */
export interface NoisyCode extends DecodingModel {
  readonly kind: "code";
  readonly code: Code;
  /** With every default filled in, such as the number of rounds. */
  readonly noise: NoiseSpec;
  /** Whether the detectors are the code's stabilizers, read once and without fault. */
  readonly perfectSyndromes: boolean;
  /** The qubits of the circuit, ancillas included and reference qubits not. Without it, those of the code. */
  readonly qubitCount?: number;
  /** With perfect syndromes, an operator for each fault. */
  faultOperators?(): PauliList;
  /** For Pauli noise on each qubit by itself and no erasure: the exact probabilities of X, Y and Z. */
  channelOf?(qubit: number): readonly [x: number, y: number, z: number];
  /** Overwrites `shot` with a fresh sample. It allocates nothing. */
  sample(random: Random, shot: Shot): void;
}

/**
 * The buffers that `sample` fills.
 *
 * @example
 * const shot = createShot(noisyCode);
 * noisyCode.sample(createRandom(1), shot);
 * const failed = !decoder.predict(shot.detectors, shot.erasures).equals(shot.observables);
 */
export function createShot(noisyCode: NoisyCode): Shot {
  const { code, detectorCount, heraldCount } = noisyCode;
  return {
    detectors: new Bits(detectorCount),
    observables: new Bits(observableCountOf(noisyCode)),
    erasures: new Bits(heraldCount),
    error: new Pauli(code.n),
  };
}
