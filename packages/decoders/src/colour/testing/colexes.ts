import { Bits, type ColourCode, type Random } from "@gaugekit/core";

function colexOf(neighbours: [Int32Array, Int32Array, Int32Array]): ColourCode {
  let faceCount = 0;
  const facesOf = (colour: number): Int32Array => {
    const faceOf = new Int32Array(neighbours[0].length).fill(-1);
    for (let start = 0; start < faceOf.length; start++) {
      if (faceOf[start] >= 0) continue;
      for (let vertex = start, step = 0; faceOf[vertex] < 0; step ^= 1) {
        faceOf[vertex] = faceCount;
        vertex = neighbours[(colour + 1 + step) % 3][vertex];
      }
      faceCount++;
    }
    return faceOf;
  };
  return { kind: "colour-code", neighbours, faceOf: [facesOf(0), facesOf(1), facesOf(2)], faceCount };
}

/** Three random pairings: any genus, mostly non-orientable, often with parallel edges, at times disconnected. */
export function randomColex(vertexCount: number, random: Random): ColourCode {
  const pairing = (): Int32Array => {
    const left = Array.from({ length: vertexCount }, (_, vertex) => vertex);
    const partners = new Int32Array(vertexCount);
    while (left.length > 0) {
      const vertex = left.pop() as number;
      [partners[vertex]] = left.splice(random.below(left.length), 1);
      partners[partners[vertex]] = vertex;
    }
    return partners;
  };
  return colexOf([pairing(), pairing(), pairing()]);
}

/** The flags of a square torus: a square-octagon lattice whose squares have the given colour. */
export function squareOctagon(side: number, squareColour: number): ColourCode {
  const flag = (x: number, y: number, direction: number, hand: number): number =>
    8 * (((x + side) % side) * side + ((y + side) % side)) + 2 * (direction & 3) + hand;
  const [s0, s1, s2] = [0, 1, 2].map(() => new Int32Array(8 * side * side));
  for (let at = 0; at < s0.length; at++) {
    const [x, y, direction, hand] = [Math.floor((at >> 3) / side), (at >> 3) % side, (at >> 1) & 3, at & 1];
    s0[at] = flag(x + [1, 0, -1, 0][direction], y + [0, 1, 0, -1][direction], direction + 2, hand ^ 1);
    s1[at] = flag(x, y, direction + (hand ? 1 : 3), hand ^ 1);
    s2[at] = at ^ 1;
  }
  const turned = (colour: number): Int32Array => [s1, s2, s0][(colour + 3 - squareColour) % 3];
  return colexOf([turned(0), turned(1), turned(2)]);
}

export function oddFaces(code: ColourCode, vertices: Bits): Bits {
  return Bits.fromOnes(
    code.faceCount,
    vertices.ones().flatMap((vertex) => code.faceOf.map((faces) => faces[vertex])),
  );
}
