import { Bits, type Code, Elimination, type LocalRules, Pauli, PauliList, type PauliTerm } from "@gaugekit/core";
import type { CubicStructure } from "./construction.js";

/** For each non-local stabilizer, a Z error that anticommutes with it and with no other stabilizer. */
export function nonLocalRules({ n, gauge }: Code, { colex, hypergraph }: CubicStructure): LocalRules {
  const all = Array.from({ length: gauge.stabilizers.length }, (_, stabilizer) => stabilizer);
  const checks = all.slice(colex.faceCount);
  // Z errors never flip the Z faces, and empty columns would only slow the elimination.
  const seeing = [...checks, ...all.filter((face) => face < colex.faceCount && colex.faces[face].colour !== 2)];
  const errors = PauliList.from(
    n,
    hypergraph.edges.filter(({ letter }) => letter === "Z").map(({ qubits }): PauliTerm[] => [[qubits[0], "Z"]]),
  );
  const solver = new Elimination(errors.commutatorsWith(new PauliList(gauge.stabilizers.matrix.selectRows(seeing))));
  const chosen = new Bits(errors.length);
  const fixes = checks.map((_, at): Pauli => {
    const fix = new Pauli(n);
    solver.solve(Bits.fromOnes(seeing.length, [at]), chosen);
    errors.matrix.xorRows(chosen, fix.bits);
    return fix;
  });
  return { checks, fixes: PauliList.from(n, fixes) };
}
