import { createKit, Pauli } from "@gaugekit/core";
import { expect, test } from "vitest";
import { subsystemSurface } from "./index.js";

const kit = createKit([subsystemSurface]);
const patch = (size, height?) => kit.code("subsystem-surface", { lattice: "planar", size, latticeOptions: { height } });

/** The fewest qubits on which one letter flips a logical and no stabilizer, by brute force. */
function lightestLogical(code, letter) {
  const extend = (terms, from, more) => {
    if (more === 0) {
      const error = Pauli.fromTerms(code.n, terms);
      return code.syndrome(error).isZero() && !code.observables(error).isZero();
    }
    for (let qubit = from; qubit < code.n; qubit++)
      if (extend([...terms, [qubit, letter]], qubit + 1, more - 1)) return true;
    return false;
  };
  let weight = 1;
  while (!extend([], 0, weight)) weight++;
  return weight;
}

test.each([2, 3, 4, 5, 7, 9])("the planar patch of size %i is [[3d² − 2d, 1, (d − 1)²]]", (d) => {
  const { n, k, r, gauge } = patch(d);
  expect([n, k, r]).toEqual([3 * d * d - 2 * d, 1, (d - 1) ** 2]);
  expect(gauge.stabilizers.length).toBe(n - k - r);
});

test.each([
  [2, 4],
  [3, 3],
  [4, 3],
])("a patch of size %i and height %i takes as many Z and X errors to fail", (size, height) => {
  const code = patch(size, height);
  expect([lightestLogical(code, "X"), lightestLogical(code, "Z")]).toEqual([height, size]);
});

test("each symmetry is a graph, whose edges end on the boundary along two opposite sides", () => {
  const code = patch(5, 4);
  const sides = code.symmetries.map(({ name, nodes }) => {
    const flipped = [...Array(code.n).keys()].map((qubit) => {
      const syndrome = code.syndrome(Pauli.fromTerms(code.n, [[qubit, name === "X" ? "Z" : "X"]]));
      return nodes.filter(([stabilizer]) => syndrome.get(stabilizer)).length;
    });
    expect(new Set(flipped)).toEqual(new Set([1, 2]));
    const axis = name === "X" ? 0 : 1;
    return new Set(flipped.flatMap((count, qubit) => (count === 1 ? code.layout.positions[2 * qubit + axis] : [])));
  });
  expect(sides).toEqual([new Set([0, 4]), new Set([0, 3])]);
  expect(code.layout.periods).toBeUndefined();
});

test("a patch refuses transforms, and sizes out of range", () => {
  for (const transform of ["dual", "medial", "colex"]) {
    const request = { lattice: "planar", size: 3, transforms: [transform] };
    expect(() => kit.code("subsystem-surface", request)).toThrow(/planar.* boundary/);
  }
  expect(() => patch(1)).toThrow("at least 2, not 1");
  expect(() => patch(3, 1)).toThrow("height must be >= 2");
  expect(() => patch(3, 1e9)).toThrow(expect.objectContaining({ code: "limit" }));
});
