import { Pauli } from "@gaugekit/core";

/**
 * The exact probability of every syndrome and logical class, by summing over all errors one qubit
 * at a time. It reads only the code's operators, and no fault model.
 */
export function exactLikelihoods(code, [x, y, z]) {
  const classBits = 2 * code.k;
  const indexOf = (syndrome, observables) => (syndrome.words[0] << classBits) | observables.words[0];
  let table = new Float64Array(2 ** (code.gauge.stabilizers.length + classBits));
  let next = table.slice();
  table[0] = 1;
  for (let qubit = 0; qubit < code.n; qubit++) {
    const [onX, onZ] = ["X", "Z"].map((letter) => {
      const error = Pauli.parse(letter + qubit, code.n);
      return indexOf(code.syndrome(error), code.observables(error));
    });
    for (let at = 0; at < table.length; at++) {
      next[at] = (1 - x - y - z) * table[at] + x * table[at ^ onX] + y * table[at ^ onX ^ onZ] + z * table[at ^ onZ];
    }
    [table, next] = [next, table];
  }
  /** The probability of each class, given the syndrome. */
  return (syndrome) => {
    const start = syndrome.words[0] << classBits;
    const joint = table.slice(start, start + 2 ** classBits);
    const total = joint.reduce((sum, value) => sum + value);
    return joint.map((value) => value / total);
  };
}
