import type { PauliList, SparseMatrix, Symmetry } from "@gaugekit/core";
import { DisjointSets } from "@gaugekit/core/internal/algebra/disjoint-sets";
import type { Task } from "./task.js";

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
  const sectors = new DisjointSets(length);
  // At 4·qubit + letter, a stabilizer that acts so.
  const users = new Int32Array(4 * qubits).fill(-1);
  for (let check = 0; check < length; check++) {
    for (let at = starts[check]; at < starts[check + 1]; at++) {
      const isY = at + 1 < starts[check + 1] && entries[at + 1] === (entries[at] ^ 1);
      const slot = 4 * (entries[at] >>> 1) + (isY ? 3 : 1 << (entries[at] & 1));
      if (isY) at++;
      if (users[slot] < 0) users[slot] = check;
      else sectors.join(users[slot], check);
    }
  }
  yield entries.length;
  for (let slot = 0; slot < users.length; slot += 4) {
    if (users[slot + 1] < 0 || users[slot + 2] < 0 || users[slot + 3] < 0) continue;
    sectors.join(users[slot + 1], users[slot + 2]);
    sectors.join(users[slot + 1], users[slot + 3]);
  }
  return new Uint8Array(qubits).map((_, qubit) => {
    const spansSectors = (letter: number): boolean => {
      const a = users[4 * qubit + (letter % 3) + 1];
      const b = users[4 * qubit + ((letter + 1) % 3) + 1];
      return a >= 0 && b >= 0 && sectors.find(a) !== sectors.find(b);
    };
    return [1, 2, 3].find(spansSectors) ?? 0;
  });
}

/** A circuit has a sector for each kind of check. Many more are fragments, which prove nothing. */
const MAX_SECTORS = 6;

/**
 * Sets of checks that may each be a graph, such as the X and the Z detectors of a surface code; the largest first.
 *
 * A fault that flips just two checks puts them in one sector, unless it is the sum of two faults that flip one each, as
 * a Y at a corner is. Checks that this leaves apart, as along a boundary, join each sector that stays a graph with them.
 * `labels` are the fingerprints of the faults' observables.
 */
export function* graphlikeSectors(
  checks: SparseMatrix,
  byCheck: SparseMatrix,
  labels: Int32Array,
): Generator<Symmetry> {
  const labelsAlone = new Map<number, number>();
  for (let fault = 0; fault < checks.rowCount; fault++) {
    if (checks.rowWeight(fault) === 1) labelsAlone.set(checks.row(fault)[0], labels[fault]);
  }
  const sectors = new DisjointSets(checks.columnCount);
  for (let fault = 0; fault < checks.rowCount; fault++) {
    if (checks.rowWeight(fault) !== 2) continue;
    const [a, b] = checks.row(fault);
    const [first, second] = [labelsAlone.get(a), labelsAlone.get(b)];
    const isSum = first !== undefined && second !== undefined && (first ^ second) === labels[fault];
    if (!isSum) sectors.join(a, b);
  }
  const components = Array.from({ length: checks.columnCount }, (): number[] => []);
  for (let check = 0; check < checks.columnCount; check++) components[sectors.find(check)].push(check);
  const parts = components.filter((part) => part.length > 0).sort((a, b) => b.length - a.length);

  const used = new Set<number[]>();
  for (let count = 0; count < MAX_SECTORS; count++) {
    const seed = parts.find((part) => !used.has(part));
    if (!seed) return;
    used.add(seed);
    const degrees = new Int32Array(checks.rowCount);
    const tryAdding = (part: number[]): boolean => {
      let fits = true;
      for (const check of part) for (const fault of byCheck.row(check)) if (++degrees[fault] > 2) fits = false;
      if (!fits) for (const check of part) for (const fault of byCheck.row(check)) degrees[fault]--;
      return fits;
    };
    if (!tryAdding(seed)) continue;
    const members = [seed, ...parts.filter((part) => part !== seed && tryAdding(part))];
    for (const part of members) used.add(part);
    yield { name: `sector ${count}`, nodes: members.flat().map((check) => [check]) };
  }
}
