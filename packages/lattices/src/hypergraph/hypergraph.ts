import { checkQubitLimit, InputError, type PauliLetter, PauliList, type PauliTerm } from "@gaugekit/core";

/** An edge's operator is its letter on each of its qubits. An edge of three qubits has the letter Z. */
export interface Hyperedge {
  readonly letter: PauliLetter;
  readonly qubits: readonly number[];
}

/** A trivalent hypergraph in which each qubit has one edge of each letter. */
export interface Hypergraph {
  readonly qubitCount: number;
  readonly edges: readonly Hyperedge[];
  /** For each letter, each qubit's edge. */
  readonly edgeOf: Readonly<Record<PauliLetter, Int32Array>>;
}

const LETTERS = ["X", "Y", "Z"] as const;

/** Checks that each qubit has just one edge of each letter, so that edges anticommute where they meet. */
export function createHypergraph(qubitCount: number, edges: readonly Hyperedge[]): Hypergraph {
  if (!Number.isInteger(qubitCount) || qubitCount < 1) {
    throw new InputError(`A hypergraph needs a whole number of qubits above 0, not ${qubitCount}.`);
  }
  checkQubitLimit(qubitCount);
  const [X, Y, Z] = LETTERS.map(() => new Int32Array(qubitCount).fill(-1));
  const edgeOf = { X, Y, Z };
  edges.forEach(({ letter, qubits }, edge) => {
    if (!LETTERS.includes(letter) || !(qubits.length === 2 || (qubits.length === 3 && letter === "Z"))) {
      throw new InputError(`Edge ${edge} must be XX, YY, ZZ or ZZZ, not ${letter} on ${qubits.length} qubits.`);
    }
    for (const qubit of qubits) {
      const rival = edgeOf[letter][qubit];
      if (rival === undefined)
        throw new InputError(`Edge ${edge} names qubit ${qubit}, outside 0 to ${qubitCount - 1}.`);
      if (rival >= 0) throw new InputError(`Qubit ${qubit} lies on two ${letter} edges: ${rival} and ${edge}.`);
      edgeOf[letter][qubit] = edge;
    }
  });
  for (const letter of LETTERS) {
    const bare = edgeOf[letter].indexOf(-1);
    if (bare >= 0) throw new InputError(`Qubit ${bare} lies on no ${letter} edge.`);
  }
  return { qubitCount, edges, edgeOf };
}

/** One letter on each of the qubits. */
export function uniformOperator(letter: PauliLetter, qubits: readonly number[]): PauliTerm[] {
  return qubits.map((qubit) => [qubit, letter]);
}

function* links({ edges }: Hypergraph): Generator<PauliTerm[]> {
  for (const { letter, qubits } of edges) {
    if (qubits.length === 2) yield uniformOperator(letter, qubits);
    else for (let at = 0; at < 3; at++) yield uniformOperator(letter, [qubits[at], qubits[(at + 1) % 3]]);
  }
}

/** The gauge generators, edge by edge. A rank-3 edge (a, b, c) gives three: ZZ on ab, bc and ca. */
export function linkOperators(hypergraph: Hypergraph): PauliList {
  return PauliList.from(hypergraph.qubitCount, links(hypergraph));
}

/** The qubits of each rank-3 edge, in the order of the edges. */
export function rank3EdgesOf({ edges }: Hypergraph): (readonly number[])[] {
  return edges.filter(({ qubits }) => qubits.length === 3).map(({ qubits }) => qubits);
}
