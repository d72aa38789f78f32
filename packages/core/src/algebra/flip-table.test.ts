import fc from "fast-check";
import { expect, test } from "vitest";
import { Bits } from "./bits.js";
import { FlipTable } from "./flip-table.js";
import { SparseMatrix } from "./sparse-matrix.js";

test.each([1, 100, 2 ** 15 - 1, 100_000])("adds the listed rows of a matrix with %d columns", (columns) => {
  const rows = fc.array(fc.array(fc.nat(columns - 1), { maxLength: 9 }), { minLength: 20, maxLength: 20 });
  fc.assert(
    fc.property(rows, fc.array(fc.nat(19)), (lists, picked) => {
      const sum = new Bits(columns);
      new FlipTable(SparseMatrix.fromRows(columns, lists)).xorListed(Int32Array.of(...picked, 0), picked.length, sum);
      expect(sum.ones()).toEqual(
        Bits.fromOnes(
          columns,
          picked.flatMap((row) => lists[row]),
        ).ones(),
      );
    }),
    { seed: 7, numRuns: 40 },
  );
});
