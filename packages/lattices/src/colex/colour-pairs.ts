/**
 * The six flags at a vertex of a 2-colex are its six pairs of a face colour and an edge colour.
 * Pair 2c has face colour c and edge colour c + 1; pair 2c + 1 has edge colour c + 2.
 */
export const FACE_COLOUR: readonly number[] = [0, 0, 1, 1, 2, 2];
export const EDGE_COLOUR: readonly number[] = [1, 2, 2, 0, 0, 1];

/** What s0, s1 and s2 do to a pair: keep it, change its edge colour, change its face colour. */
export const PAIR_MOVES: readonly (readonly number[])[] = [
  [0, 1, 2, 3, 4, 5],
  [1, 0, 3, 2, 5, 4],
  [5, 2, 1, 4, 3, 0],
];
