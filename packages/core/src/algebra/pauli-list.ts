import { InputError, isGaugekitError } from "../errors.js";
import { Bits } from "./bits.js";
import { Pauli, requireQubits } from "./pauli.js";
import { bitsToTerms, formatTerms, type PauliTerm, parseTerms, termsToBits } from "./pauli-text.js";
import { SparseMatrix, SparseMatrixBuilder, stackRows } from "./sparse-matrix.js";

/** An operator in any of its forms: text such as `"X0*Z4"`, a list of terms, or a {@link Pauli}. */
export type PauliLike = string | readonly PauliTerm[] | Pauli;

function bitsOf(qubits: number, operator: PauliLike): number[] {
  if (typeof operator === "string") return termsToBits(qubits, parseTerms(operator, qubits));
  if (!("bits" in operator)) return termsToBits(qubits, operator);
  requireQubits(qubits, operator.qubits);
  return operator.bits.ones();
}

/** An immutable list of Pauli operators, stored sparsely. */
export class PauliList implements Iterable<Pauli> {
  readonly qubits: number;
  readonly length: number;
  /** One row per operator, with the columns of {@link Pauli.bits}. */
  readonly matrix: SparseMatrix;
  private cachedFlips?: SparseMatrix;

  constructor(matrix: SparseMatrix) {
    this.qubits = matrix.columnCount / 2;
    this.length = matrix.rowCount;
    this.matrix = matrix;
  }

  /** `what` names the operators in an error about one of them. */
  static from(qubits: number, operators: PauliList | Iterable<PauliLike>, what: string = "Operator"): PauliList {
    if ("matrix" in operators) {
      requireQubits(qubits, operators.qubits);
      return operators;
    }
    const builder = new SparseMatrixBuilder(2 * qubits);
    for (const operator of operators) {
      try {
        builder.addRow(bitsOf(qubits, operator));
      } catch (error) {
        throw isGaugekitError(error) ? new InputError(`${what} ${builder.rowCount}: ${error.message}`) : error;
      }
    }
    return new PauliList(builder.build());
  }

  /** One row per bit of a Pauli: the operators of this list that anticommute with that bit. */
  get flips(): SparseMatrix {
    this.cachedFlips ??= this.swapped().transpose();
    return this.cachedFlips;
  }

  /** The matrix with X and Z parts exchanged: a row's dot product with a Pauli's bits is their commutator. */
  swapped(): SparseMatrix {
    return SparseMatrix.fromRows(
      this.matrix.columnCount,
      Array.from(this.matrix.rows(), (row) => row.map((bit) => bit ^ 1)),
    );
  }

  at(index: number): Pauli {
    this.requireIndex(index);
    const pauli = new Pauli(this.qubits);
    this.matrix.xorRow(index, pauli.bits);
    return pauli;
  }

  termsAt(index: number): PauliTerm[] {
    this.requireIndex(index);
    return bitsToTerms(this.matrix.row(index));
  }

  /** Bit i tells whether operator i anticommutes with `pauli`. Overwrites and returns `out`. */
  commutators(pauli: Pauli, out: Bits = new Bits(this.length)): Bits {
    requireQubits(this.qubits, pauli.qubits);
    out.clear();
    this.flips.xorRows(pauli.bits, out);
    return out;
  }

  /** One row per operator of this list: the operators of `other` that anticommute with it. */
  commutatorsWith(other: PauliList): SparseMatrix {
    requireQubits(this.qubits, other.qubits);
    return this.matrix.times(other.flips);
  }

  concat(other: PauliList): PauliList {
    requireQubits(this.qubits, other.qubits);
    return new PauliList(stackRows(this.matrix.columnCount, [this.matrix, other.matrix]));
  }

  toStrings(): string[] {
    return Array.from({ length: this.length }, (_, index) => formatTerms(this.termsAt(index)));
  }

  *[Symbol.iterator](): Iterator<Pauli> {
    for (let index = 0; index < this.length; index++) yield this.at(index);
  }

  private requireIndex(index: number): void {
    if (!Number.isInteger(index) || index < 0 || index >= this.length) {
      throw new InputError(`There is no operator ${index} in a list of ${this.length}.`);
    }
  }
}
