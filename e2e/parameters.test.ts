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
