import { Elimination, InputError, type PauliTerm, SparseMatrix } from "@gaugekit/core";
import { type Hypergraph, uniformOperator } from "./hypergraph.js";

/** The product of the edge operators of a hypercycle: a set of edges that meets each qubit evenly. */
export function cycleOperator({ edges }: Hypergraph, cycle: Iterable<number>): PauliTerm[] {
  const terms = [...cycle].flatMap((edge) => {
    if (!edges[edge]) throw new InputError(`There is no edge ${edge} among ${edges.length}.`);
    return uniformOperator(edges[edge].letter, edges[edge].qubits);
  });
  const odd = new Set<number>();
  for (const [qubit] of terms) if (!odd.delete(qubit)) odd.add(qubit);
  const [looseEnd] = odd;
  if (odd.size > 0)
    throw new InputError(`These edges are no hypercycle: an odd number of them meet at qubit ${looseEnd}.`);
  return terms;
}

/** A basis of the hypercycles, as lists of edges. Their operators generate the centralizer of the gauge group. */
export function hypercycles({ qubitCount, edges, edgeOf }: Hypergraph): number[][] {
  const edgesAtQubits = Array.from({ length: qubitCount }, (_, qubit) => [
    edgeOf.X[qubit],
    edgeOf.Y[qubit],
    edgeOf.Z[qubit],
  ]);
  return new Elimination(SparseMatrix.fromRows(edges.length, edgesAtQubits)).nullspace().map((cycle) => cycle.ones());
}
