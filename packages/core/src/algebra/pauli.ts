import { InputError } from "../errors.js";
import { Bits, popCount } from "./bits.js";
import { bitsToTerms, formatTerms, type PauliTerm, parseTerms, termsToBits } from "./pauli-text.js";

const X_PARTS = 0x55555555;

export function requireQubits(expected: number, actual: number): void {
  if (expected !== actual) {
    throw new InputError(`Expected an operator on ${expected} qubits, but got one on ${actual}.`);
  }
}

/**
 * A Pauli operator up to phase, packed two bits to a qubit.
 *
 * ```text
 * bit      0  1  2  3  4  5
 * part     X0 Z0 X1 Z1 X2 Z2      Y sets both of its qubit's bits
 * ```
 *
 * @example
 * const error = Pauli.parse("X5*Y130", code.n);
 * const syndrome = code.syndrome(error);
 */
export class Pauli {
  readonly qubits: number;
  readonly bits: Bits;

  /** The identity. */
  constructor(qubits: number) {
    this.qubits = qubits;
    this.bits = new Bits(2 * qubits);
  }

  /** The product of the terms. */
  static fromTerms(qubits: number, terms: Iterable<PauliTerm>): Pauli {
    const pauli = new Pauli(qubits);
    for (const bit of termsToBits(qubits, terms)) pauli.bits.flip(bit);
    return pauli;
  }

  /** Reads `X0*Z4*Y7`, `XIZY`, `X_ZY` or `I`. */
  static parse(text: string, qubits: number): Pauli {
    return Pauli.fromTerms(qubits, parseTerms(text, qubits));
  }

  /** The number of qubits on which it acts. */
  weight(): number {
    let weight = 0;
    for (const word of this.bits.words) weight += popCount((word | (word >>> 1)) & X_PARTS);
    return weight;
  }

  terms(): PauliTerm[] {
    return bitsToTerms(this.bits.ones());
  }

  /** The product, as a new operator. */
  times(other: Pauli): Pauli {
    const product = this.clone();
    product.multiplyBy(other);
    return product;
  }

  multiplyBy(other: Pauli): void {
    requireQubits(this.qubits, other.qubits);
    this.bits.xor(other.bits);
  }

  commutesWith(other: Pauli): boolean {
    requireQubits(this.qubits, other.qubits);
    const mine = this.bits.words;
    const theirs = other.bits.words;
    let clashes = 0;
    for (let at = 0; at < mine.length; at++)
      clashes ^= (mine[at] & (theirs[at] >>> 1)) ^ ((mine[at] >>> 1) & theirs[at]);
    return (popCount(clashes & X_PARTS) & 1) === 0;
  }

  isIdentity(): boolean {
    return this.bits.isZero();
  }

  equals(other: Pauli): boolean {
    return this.bits.equals(other.bits);
  }

  clone(): Pauli {
    const copy = new Pauli(this.qubits);
    copy.bits.copyFrom(this.bits);
    return copy;
  }

  /** Stim's sparse form, such as `X0*Z4*Y7`, or `I`. */
  toString(): string {
    return formatTerms(this.terms());
  }
}
