import { LimitError } from "./errors.js";

/** The most qubits that a code may have. */
export const MAX_QUBITS = 250_000;

/** Call it with the size that a construction will have, before allocating for it. */
export function checkQubitLimit(qubits: number): void {
  if (qubits > MAX_QUBITS) {
    throw new LimitError(
      `This code would have ${qubits} qubits, past the limit of ${MAX_QUBITS}. Choose a smaller size.`,
    );
  }
}
