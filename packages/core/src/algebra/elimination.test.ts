import fc from "fast-check";
import { expect, test } from "vitest";
import { Bits } from "./bits.js";
import { Elimination } from "./elimination.js";
import { SparseMatrix } from "./sparse-matrix.js";

const WIDTH = 70;
const row = fc.array(fc.nat(WIDTH - 1), { maxLength: 6 });
const matrices = fc.array(row, { maxLength: 110, size: "max" });
const toNumber = (columns) => [...columns].reduce((sum, column) => sum ^ (1n << BigInt(column)), 0n);

function rankOf(rows) {
  const basis = [];
  for (const columns of rows) {
    let rest = toNumber(columns);
    for (const other of basis) if ((rest ^ other) < rest) rest ^= other;
    if (rest !== 0n) basis.push(rest);
  }
  return basis.length;
}

test("rank, solutions and nullspace agree with dense elimination", () => {
  fc.assert(
    fc.property(matrices, row, (rows, target) => {
      const matrix = SparseMatrix.fromRows(WIDTH, rows);
      const elimination = new Elimination(matrix);
      expect(elimination.rank).toBe(rankOf(rows));
      expect(rankOf(elimination.independentRows.map((at) => rows[at]))).toBe(elimination.rank);

      const solution = new Bits(rows.length);
      const solved = elimination.solve(Bits.fromOnes(WIDTH, target), solution);
      expect(solved).toBe(rankOf([...rows, target]) === elimination.rank);
      if (solved) expect(toNumber(solution.ones().flatMap((at) => rows[at]))).toBe(toNumber(target));

      const nullspace = elimination.nullspace();
      expect(rankOf(nullspace.map((vector) => vector.ones()))).toBe(WIDTH - elimination.rank);
      expect(nullspace.some((vector) => rows.some((_, at) => matrix.dotRow(at, vector)))).toBe(false);
    }),
    { seed: 4, numRuns: 300 },
  );
});

test("the wanted part of a nullspace spans all that the last columns can be", () => {
  const tail = (vectors) => vectors.map((vector) => vector.ones().filter((column) => column >= WIDTH - 5));
  fc.assert(
    fc.property(matrices, (rows) => {
      const matrix = SparseMatrix.fromRows(WIDTH, rows);
      const wanted = new Elimination(matrix, 5).nullspace();
      expect(rankOf(tail(wanted))).toBe(wanted.length);
      expect(wanted.length).toBe(rankOf(tail(new Elimination(matrix).nullspace())));
      expect(wanted.some((vector) => rows.some((_, at) => matrix.dotRow(at, vector)))).toBe(false);
    }),
    { seed: 5, numRuns: 200 },
  );
});

test("refuses a gap past its limit", () => {
  expect(() => new Elimination(SparseMatrix.fromRows(30_000, []))).toThrow(/leaves 30000 bits to dense algebra/);
});

test("a matrix refuses a column that it does not have", () => {
  expect(() => SparseMatrix.fromRows(3, [[0], [3]])).toThrow(/Row 1 names column 3/);
});
