import { findDistance } from "@gaugekit/distance";
import { describe, expect, test } from "vitest";
import { buildRow, kit, nameOf, rows } from "./surfaces/reference-codes.js";

describe("the reference parameters", () => {
  for (const row of rows) {
    const name = nameOf(row);
    if (row.refused) {
      test(`${name} is refused, with the vertex or face at fault`, () => {
        const refusal = { code: "bad-input", message: expect.stringMatching(/(vertex|face) \d+/) };
        expect(() => buildRow(row)).toThrow(expect.objectContaining(refusal));
      });
    } else {
      test(`${name} is [[${row.n}, ${row.k}, ${row.r}]]`, () => {
        const { n, k, r } = buildRow(row);
        expect({ n, k, r }).toEqual({ n: row.n, k: row.k, r: row.r });
      });
    }
  }
});

test("codes on named tilings are laid out with generators of about one size", () => {
  for (const row of rows.filter(({ lattice, refused, n }) => lattice && !refused && n < 400)) {
    const { gauge, layout } = buildRow(row);
    const [[ax, ay], [bx, by]] = layout.periods;
    const lengths = [...gauge.generators].map((generator) => {
      const [[from], [to]] = generator.terms();
      const [x, y] = [0, 1].map((axis) => layout.positions[2 * to + axis] - layout.positions[2 * from + axis]);
      return Math.min(
        ...[-1, 0, 1].flatMap((a) => [-1, 0, 1].map((b) => Math.hypot(x + a * ax + b * bx, y + a * ay + b * by))),
      );
    });
    expect(Math.max(...lengths) / Math.min(...lengths), JSON.stringify(row)).toBeLessThan(2.5);
  }
});

test("a code past the limit of qubits is refused", () => {
  for (const family of new Set(rows.map((row) => row.family))) {
    expect(() => kit.code(family, { size: 600 })).toThrow(expect.objectContaining({ code: "limit" }));
  }
  expect(() => kit.code("five-squares", { size: 112 })).toThrow("250880 qubits");
});

test.each(["cubic", "tscc", "uniform-rank3", "five-squares"])("%s says that it cannot have a boundary", (family) => {
  expect(() => kit.code(family, { lattice: "planar", size: 4 })).toThrow(/planar.* boundary/);
});

const hyperbolic = (family, sides, degree, size, subdivide = 1) =>
  kit.code(family, { lattice: "hyperbolic", size, latticeOptions: { sides, degree, subdivide } });

// The first four have the groups PGL(2,q) for q = 5, 11, 13 and 19.
test.each([
  [6, 1, 1, [90, 12, 40, 3]],
  [10, 4, 1, [990, 200, 528, 3]],
  [12, 4, 1, [1638, 366, 910, 3]],
  [6, 7, 1, [5130, 572, 2280, 5]],
  [6, 1, 2, [360, 12, 130, 6]],
  [8, 4, 2, [1536, 66, 576, 8]],
])("the {%i,4} subsystem surface code of size %i, subdivided by %i, is %j", (sides, size, subdivide, expected) => {
  const code = hyperbolic("subsystem-surface", sides, 4, size, subdivide);
  const { lower, upper } = findDistance(code);
  expect([code.n, code.k, code.r, lower, upper]).toEqual([...expected, expected[3]]);
  expect(code.layout.positions.every((coordinate) => Math.abs(coordinate) < 1)).toBe(true);
});

test("the TSCC on an {8,3} tiling of v vertices has 3v qubits and v/8 + 2 logical qubits", () => {
  expect(hyperbolic("tscc", 8, 3, 3)).toMatchObject({ n: 192, k: 10 });
  expect(hyperbolic("tscc", 8, 3, 1, 2)).toMatchObject({ n: 192, k: 4 });
});
