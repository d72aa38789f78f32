import { InputError } from "../errors.js";

export type PauliLetter = "X" | "Y" | "Z";

/** One factor of a Pauli operator. */
export type PauliTerm = readonly [qubit: number, letter: PauliLetter];

const LETTERS = ["I", "X", "Z", "Y"] as const;

/** The symplectic bits of the terms: bit 2q is qubit q's X part, bit 2q + 1 its Z part. */
export function termsToBits(qubits: number, terms: Iterable<PauliTerm>): number[] {
  const bits: number[] = [];
  for (const [qubit, letter] of terms) {
    if (!Number.isInteger(qubit) || qubit < 0 || qubit >= qubits) {
      throw new InputError(`${letter}${qubit} names no qubit: there are ${qubits}, counted from 0.`);
    }
    if (letter !== "X" && letter !== "Y" && letter !== "Z") {
      throw new InputError(`${JSON.stringify(letter)} on qubit ${qubit} is not X, Y or Z.`);
    }
    if (letter !== "Z") bits.push(2 * qubit);
    if (letter !== "X") bits.push(2 * qubit + 1);
  }
  return bits;
}

/** The terms of ascending symplectic bits. */
export function bitsToTerms(bits: ArrayLike<number>): PauliTerm[] {
  const terms: PauliTerm[] = [];
  for (let at = 0; at < bits.length; at++) {
    const qubit = bits[at] >>> 1;
    let parts = 1 << (bits[at] & 1);
    if (at + 1 < bits.length && bits[at + 1] >>> 1 === qubit) {
      parts = 3;
      at++;
    }
    terms.push([qubit, LETTERS[parts] as PauliLetter]);
  }
  return terms;
}

export function formatTerms(terms: readonly PauliTerm[]): string {
  return terms.length === 0 ? "I" : terms.map(([qubit, letter]) => `${letter}${qubit}`).join("*");
}

function quote(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
}

function parseDense(letters: string, qubits: number): PauliTerm[] {
  if (letters.length !== qubits) {
    throw new InputError(
      `The dense Pauli ${quote(letters)} has ${letters.length} letters, but there are ${qubits} qubits.`,
    );
  }
  return [...letters].flatMap((letter, qubit): PauliTerm[] =>
    letter === "I" || letter === "_" ? [] : [[qubit, letter as PauliLetter]],
  );
}

/** Reads `X0*Z4`, `XIZY`, `X_ZY` or `I`. A leading sign is allowed, as operators are taken up to phase. */
export function parseTerms(text: string, qubits: number): PauliTerm[] {
  const body = text.trim().replace(/^[+-]/, "");
  if (body === "I") return [];
  if (/^[IXYZ_]+$/.test(body)) return parseDense(body, qubits);
  return body.split("*").flatMap((factor): PauliTerm[] => {
    const match = /^([IXYZ])(\d+)$/.exec(factor.trim());
    if (!match) {
      throw new InputError(
        `Cannot read ${quote(factor)} in the Pauli ${quote(text)}. Write it like X0*Z4*Y7, XIZY or I.`,
      );
    }
    return match[1] === "I" ? [] : [[Number(match[2]), match[1] as PauliLetter]];
  });
}
