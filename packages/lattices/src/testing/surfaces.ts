export const TETRAHEDRON = [
  [0, 1, 2],
  [0, 1, 3],
  [0, 2, 3],
  [1, 2, 3],
];

export const CUBE = [
  [0, 1, 3, 2],
  [4, 5, 7, 6],
  [0, 1, 5, 4],
  [2, 3, 7, 6],
  [0, 2, 6, 4],
  [1, 3, 7, 5],
];

/** Half of an icosahedron. */
export const PROJECTIVE_PLANE = [1, 2, 3, 4, 5].flatMap((at) => [
  [0, at, (at % 5) + 1],
  [at, (at % 5) + 1, ((at + 2) % 5) + 1],
]);

/** How many vertices have each degree, or faces each number of sides. */
export function census(cellOf) {
  const flags = new Map();
  for (const cell of cellOf) flags.set(cell, (flags.get(cell) ?? 0) + 1);
  const counts = {};
  for (const count of flags.values()) counts[count / 2] = (counts[count / 2] ?? 0) + 1;
  return counts;
}

/** The distance between the nearest images of two points of a torus. */
export function torusDistance([[ax, ay], [bx, by]], from, to) {
  const turns = [-2, -1, 0, 1, 2];
  const images = turns.flatMap((a) => turns.map((b) => [to[0] + a * ax + b * bx, to[1] + a * ay + b * by]));
  return Math.min(...images.map(([x, y]) => Math.hypot(x - from[0], y - from[1])));
}
