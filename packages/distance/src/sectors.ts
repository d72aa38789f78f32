import type { PauliList } from "@gaugekit/core";
import type { Task } from "./task.js";

function findRoot(parents: Int32Array, item: number): number {
  let root = item;
  while (parents[root] !== root) {
    parents[root] = parents[parents[root]];
    root = parents[root];
  }
  return root;
}

/**
 * For each qubit, an error (1 for X, 2 for Z, 3 for Y) that no lightest witness needs, or 0.
 *
 * Stabilizers that act on a qubit with the same letter are in one sector, as are all those on a qubit
 * that sees three letters. A witness splits into one undetected part per sector, and some part is a
 * witness too. So an error that spans two sectors is needless: Y in a CSS code, in whatever local basis.
 */
export function* separableLetters(stabilizers: PauliList): Task<Uint8Array> {
  const { qubits, length, matrix } = stabilizers;
  const { starts, entries } = matrix;
  const parents = new Int32Array(length).map((_, check) => check);
  const join = (a: number, b: number): void => {
    parents[findRoot(parents, a)] = findRoot(parents, b);
  };
  // At 4·qubit + letter, a stabilizer that acts so.
  const users = new Int32Array(4 * qubits).fill(-1);
  for (let check = 0; check < length; check++) {
    for (let at = starts[check]; at < starts[check + 1]; at++) {
      const isY = at + 1 < starts[check + 1] && entries[at + 1] === (entries[at] ^ 1);
      const slot = 4 * (entries[at] >>> 1) + (isY ? 3 : 1 << (entries[at] & 1));
      if (isY) at++;
      if (users[slot] < 0) users[slot] = check;
      else join(users[slot], check);
    }
  }
  yield entries.length;
  for (let slot = 0; slot < users.length; slot += 4) {
    if (users[slot + 1] < 0 || users[slot + 2] < 0 || users[slot + 3] < 0) continue;
    join(users[slot + 1], users[slot + 2]);
    join(users[slot + 1], users[slot + 3]);
  }
  return new Uint8Array(qubits).map((_, qubit) => {
    const spansSectors = (letter: number): boolean => {
      const a = users[4 * qubit + (letter % 3) + 1];
      const b = users[4 * qubit + ((letter + 1) % 3) + 1];
      return a >= 0 && b >= 0 && findRoot(parents, a) !== findRoot(parents, b);
    };
    return [1, 2, 3].find(spansSectors) ?? 0;
  });
}
