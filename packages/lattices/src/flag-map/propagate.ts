import type { Lattice } from "@gaugekit/core";

export type Involutions = Pick<Lattice, "s0" | "s1" | "s2">;

/** A state for each flag, and the first flag that two ways round the surface disagree on. */
export interface Propagation {
  /** −1 for a flag that cannot be reached from flag 0. */
  readonly states: Int8Array;
  /** −1 when they always agree. */
  readonly conflict: number;
}

/** Gives flag 0 state 0 and spreads outwards: involution i takes state s to `moves[i][s]`. */
export function propagate({ s0, s1, s2 }: Involutions, moves: readonly (readonly number[])[]): Propagation {
  const involutions = [s0, s1, s2];
  const states = new Int8Array(s0.length).fill(-1);
  const queue = new Int32Array(s0.length);
  let conflict = -1;
  states[0] = 0;
  for (let head = 0, tail = 1; head < tail; head++) {
    const flag = queue[head];
    for (let index = 0; index < 3; index++) {
      const next = involutions[index][flag];
      const state = moves[index][states[flag]];
      if (states[next] < 0) {
        states[next] = state;
        queue[tail++] = next;
      } else if (states[next] !== state && conflict < 0) conflict = next;
    }
  }
  return { states, conflict };
}

/** Colours the flags 0 and 1 so that just the named involutions change the colour: `["s2"]` colours the faces. */
export function twoColourFlags(lattice: Involutions, changing: readonly (keyof Involutions)[]): Propagation {
  const names = ["s0", "s1", "s2"] as const;
  return propagate(
    lattice,
    names.map((name) => (changing.includes(name) ? [1, 0] : [0, 1])),
  );
}
