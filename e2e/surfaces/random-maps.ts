import { isGaugekitError } from "@gaugekit/core";
import { asFlagMap } from "@gaugekit/lattices";

function shuffled(random, count) {
  const items = [...Array(count).keys()];
  for (let at = count - 1; at > 0; at--) {
    const other = random.below(at + 1);
    [items[at], items[other]] = [items[other], items[at]];
  }
  return items;
}

function swap(involution, a, b) {
  involution[a] = b;
  involution[b] = a;
}

/** Draws until the surface is in one piece. */
function connected(draw) {
  for (;;) {
    try {
      return asFlagMap(draw());
    } catch (error) {
      if (!isGaugekitError(error) || !error.message.includes("no path joins")) throw error;
    }
  }
}

/**
 * Joins the half-edges of vertices of these degrees at random, so loops and parallel edges occur.
 * The corners round each vertex alternate in colour, and `gluing` says how they meet along an edge:
 * "any" way, "orientable", "same" colours (2-colourable faces) or "opposite" ones (2-colourable corners).
 */
export function randomMap(random, degrees, gluing) {
  const halfEdges = degrees.reduce((sum, degree) => sum + degree);
  return connected(() => {
    const [s0, s1, s2, colours] = [0, 1, 2, 3].map(() => new Int32Array(2 * halfEdges));
    let first = 0;
    for (const degree of degrees) {
      for (let at = 0; at < degree; at++) {
        const [left, nextRight] = [2 * (first + at) + 1, 2 * (first + ((at + 1) % degree))];
        swap(s2, left, left - 1);
        swap(s1, left, nextRight);
        colours[left] = colours[nextRight] = at % 2;
      }
      first += degree;
    }
    const order = shuffled(random, halfEdges);
    for (let at = 0; at < halfEdges; at += 2) {
      const [a, b] = [2 * order[at], 2 * order[at + 1]];
      const differ = colours[a] ^ colours[b];
      const side = { any: random.below(2), orientable: 1, same: differ, opposite: 1 - differ }[gluing];
      swap(s0, a, b + side);
      swap(s0, a + 1, b + 1 - side);
    }
    return { s0, s1, s2 };
  });
}

/** The 2-colex with these neighbours along each colour. `names` may reorder its flags. */
export function colexOf(neighbours, names = [...Array(6 * neighbours[0].length).keys()]) {
  const pairs = [0, 1, 2].flatMap((face) => [0, 1, 2].filter((edge) => edge !== face).map((edge) => [face, edge]));
  const flag = (vertex, face, edge) => names[6 * vertex + pairs.findIndex(([f, e]) => f === face && e === edge)];
  const [s0, s1, s2] = [0, 1, 2].map(() => new Int32Array(names.length));
  for (const vertex of neighbours[0].keys()) {
    for (const [face, edge] of pairs) {
      s0[flag(vertex, face, edge)] = flag(neighbours[edge][vertex], face, edge);
      s1[flag(vertex, face, edge)] = flag(vertex, face, 3 - face - edge);
      s2[flag(vertex, face, edge)] = flag(vertex, 3 - face - edge, edge);
    }
  }
  return asFlagMap({ s0, s1, s2 });
}

/** A 2-colex from three random perfect matchings. */
export function randomColex(random, vertexCount) {
  function matching() {
    const order = shuffled(random, vertexCount);
    return order.map((_, vertex) => order[order.indexOf(vertex) ^ 1]);
  }
  return connected(() => colexOf([matching(), matching(), matching()], shuffled(random, 6 * vertexCount)));
}

/**
 * Replaces each vertex of a 4-valent graph by a 3×3 grid. That keeps the surface and which colourings
 * exist, and raises the distance. In the dual, a flag is the triangle 0 ≤ y ≤ x ≤ 3 and holds nine new ones.
 */
export function tripled({ s0, s1, s2, flagCount }) {
  const small = [];
  for (const face of [
    [1, 1],
    [3, 1],
    [3, 3],
  ]) {
    for (const vertex of [
      [0, 0],
      [2, 0],
      [2, 2],
    ].filter(([x, y]) => Math.hypot(x - face[0], y - face[1]) < 2)) {
      const edges = [
        [face[0], vertex[1]],
        [vertex[0], face[1]],
      ].filter(([x, y]) => y <= x);
      small.push(...edges.map((edge) => [vertex, edge, face]));
    }
  }
  const reflect = (corner) =>
    Int32Array.from({ length: 9 * flagCount }, (_, flag) => {
      const [old, points] = [Math.floor(flag / 9), small[flag % 9]];
      const [v, e, f] = points;
      const [x, y] = [0, 1].map((axis) => (corner === 1 ? v[axis] + f[axis] : 2 * e[axis]) - points[corner][axis]);
      const across = (y < 0 && s0) || (x > 3 && s2) || (y > x && s1);
      if (across) return 9 * across[old] + (flag % 9);
      return 9 * old + small.findIndex((other) => String(other) === String(points.with(corner, [x, y])));
    });
  return asFlagMap({ s0: reflect(2), s1: reflect(1), s2: reflect(0) });
}

/** Whether the faces take two colours, by a search of its own. */
export function facesAreTwoColourable({ faceOf, s2 }) {
  const colours = new Map([[0, 0]]);
  for (const [face, colour] of colours) {
    for (const flag of faceOf.keys()) {
      if (faceOf[flag] !== face) continue;
      if (colours.get(faceOf[s2[flag]]) === colour) return false;
      colours.set(faceOf[s2[flag]], 1 - colour);
    }
  }
  return true;
}
