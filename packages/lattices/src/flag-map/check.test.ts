import { describe, expect, test } from "vitest";
import { asColex, asFlagMap, colex, dual, honeycomb, medial, square } from "../index.js";

const plain = ({ describe: _describe, geometry: _geometry, ...lattice }) => structuredClone(lattice);

describe("a lattice object of the user's own", () => {
  test("is completed from its involutions alone", () => {
    const { s0, s1, s2 } = square(3);
    expect(asFlagMap({ s0, s1, s2 })).toMatchObject({ vertexCount: 9, edgeCount: 18, faceCount: 9, orientable: true });
  });

  test("keeps its numbering, and is coloured and transformed as the original is", () => {
    const original = honeycomb(3);
    const own = plain(original);
    expect(asColex(own).faces).toEqual(asColex(original).faces);
    for (const transform of [dual, medial, colex]) expect(plain(transform(own))).toEqual(plain(transform(original)));
  });

  test.each([
    ["no flags", (own) => Object.assign(own, { s0: new Int32Array(0) }), /s0 lists no flags/],
    ["a missing involution", (own) => Object.assign(own, { s2: undefined }), /but s2 does not/],
    ["a fixed point", (own) => own.s1.set([5], 5), /s1 does not swap flag 5/],
    ["a flag out of range", (own) => own.s0.set([999], 0), /s0 does not swap flag 0/],
    ["a folded edge", (own) => own.s2.set(own.s0), /edge of flag 0 has not four flags/],
    ["two faces with one number", (own) => own.faceOf.fill(0, 0, 16), /faceOf does not number its 4 orbits/],
    ["a vertex with two numbers", (own) => own.vertexOf.set([3], 0), /vertexOf does not number/],
  ])("is refused for %s", (_, spoil, message) => {
    const own = plain(square(2));
    spoil(own);
    expect(() => asFlagMap(own)).toThrow(message);
  });

  test("is refused when it is in two pieces", () => {
    const twice = (involution) => Int32Array.of(...involution, ...involution.map((flag) => flag + involution.length));
    const { s0, s1, s2 } = square(1);
    expect(() => asFlagMap({ s0: twice(s0), s1: twice(s1), s2: twice(s2) })).toThrow(/no path joins flag 0 to flag 8/);
  });
});
