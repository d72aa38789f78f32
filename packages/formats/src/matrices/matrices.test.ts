import { createCode, createRandom, PauliList, SparseMatrix } from "@gaugekit/core";
import { describe, expect, test } from "vitest";
import { codeFromMatrices } from "./code-from-matrices.js";
import { formatMatrixMarket } from "./matrix-market.js";

const read = (text, fileName = "m", alistOrder?) => codeFromMatrices({ symplectic: { text, fileName, alistOrder } });
const market = (kind, ...lines) => [`%%MatrixMarket matrix ${kind}`, ...lines].join("\n");
const COORDINATES = "coordinate integer general";

describe("every form of the matrix 1010, 0110, 0000 reads the same", () => {
  test.each([
    ["unbroken", "1010\n0110\n0000\n"],
    ["with a bar", "10|10\n01 | 10\n0 0 | 0 0"],
    ["with spaces and comments", "# gauge\n\n 1  0 1 0 # Y\r\n0 1 1 0\r0 0 0 0"],
    ["NumPy's", "1.0e+00 0.0e+00 1.0e+00 0.0e+00\n0. 1. 1. 0.\nFalse False False False"],
    ["CSV", '\uFEFF"1","0","1","0"\r\n0, 1, 1, 0,\r\n,,,\r\n0,0,0,0\r\n'],
    ["a spreadsheet's", "sep=;\n1,0;0,0;1,0;0,0\n0;1;1;0\n0\t0\t0\t0"],
    ["coordinates", market(COORDINATES, "% Field: GF(2)", "3 4 5", "2 3 1", "1 1 1", "3 3 0", "", "1 3 1", "2 2 1")],
    ["a pattern", market("coordinate pattern general", "3 4 4", "1 1", "1 3", "2 2", "2 3")],
    ["an array", market("array real general", "3 4", ..."100010110000")],
    ["alist", "4 3\n2 2\n1 1 2 0\n2 2 0\n1 0\n2 0\n1 2\n0 0\n1 3\n2 3\n0 0\n"],
    ["alist without padding", "4 3\n2 2\n1 1 2 0\n2 2 0\n1\n2\n1 2\n\n1 3\n2 3\n\n"],
  ])("%s", (_, text) => {
    expect(read(text)).toEqual({ n: 2, gauge: ["Y0", "Z0*X1", "I"] });
  });

  test("alist with its rows first, once that is said", () => {
    const text = "3 4\n2 2\n2 2 0\n1 1 2 0\n1 3\n2 3\n\n1\n2\n1 2\n";
    expect(() => read(text)).toThrow(/m, line 1: .*--alist-order rows/);
    expect(read(text, "m", "rows").gauge).toEqual(["Y0", "Z0*X1", "I"]);
  });
});

test("a symmetric matrix is mirrored", () => {
  expect(read(market("coordinate integer symmetric", "2 2 2", "1 1 1", "2 1 1")).gauge).toEqual(["Y0", "X0"]);
  expect(read(market("array integer symmetric", "2 2", ..."011")).gauge).toEqual(["Z0", "Y0"]);
});

test("an X and a Z matrix give the four-qubit Bacon-Shor code", () => {
  const x = SparseMatrix.fromRows(4, [
    [0, 1],
    [2, 3],
  ]);
  const options = codeFromMatrices({ x, z: { text: "1010\n0101", fileName: "z.txt" } });
  expect(options.gauge).toEqual(["X0*X1", "X2*X3", "Z0*Z2", "Z1*Z3"]);
  expect(createCode({ n: options.n, generators: options.gauge })).toMatchObject({ n: 4, k: 1, r: 1 });
  expect(() => codeFromMatrices({ x, z: { text: "\n101", fileName: "z.txt" } })).toThrow(
    "The X matrix has 4 columns, but the Z matrix (z.txt, line 2) has 3.",
  );
});

test("random operators are written and read back", () => {
  const random = createRandom(5);
  for (let n = 1; n < 40; n += 3) {
    const paulis = Array.from({ length: random.below(9) }, () =>
      Array.from({ length: n }, () => "IXYZ"[random.below(4)]).join(""),
    );
    const list = PauliList.from(n, paulis);
    expect(read(formatMatrixMarket(list))).toEqual({ n, gauge: list.toStrings() });
  }
});

test.each([
  [" \n", "m is empty"],
  [",,\n", "m holds no rows"],
  ["1 0\n\n1 0 1", "line 3: this row has 3 entries, but the row on line 1 has 2"],
  ["1 0\n0 2", 'line 2: the entry "2" is not binary'],
  ["1 0\n0 10", 'line 2: the entry "10" is not binary'],
  ["1,,0,1", 'line 1: the entry "" is not binary'],
  ["a,b\n1,0", 'line 1: the entry "a" is not binary'],
  ["1,0\n#N/A,1", 'line 2: the entry "#N/A" is not binary'],
  ["#DIV/0!;1\n1;0", 'line 1: the entry "#DIV/0!" is not binary'],
  ["1 -1", 'line 1: the entry "-1" is not binary'],
  ["# note\n101", "(m, line 2) has 3 columns, but needs an even number"],
  ["1".repeat(500_002), "line 1: 500002 columns are past the limit"],
  ["% note\n1 2 1", "line 1: expected a header"],
  [market(COORDINATES), "line 1: the file ends before the numbers of rows"],
  [market(COORDINATES, "1 9999999999 1"), "line 2: 9999999999 columns are past the limit"],
  [market(COORDINATES, "9999999999 2 1"), "line 2: 9999999999 rows are past the limit"],
  [market(COORDINATES, "2 2 9999999999"), "line 2: 9999999999 entries are past the limit"],
  [market(COORDINATES, "1 2 2", "1 1 1"), "line 2: it counts 2 entries, but the file ends after 1"],
  [market(COORDINATES, "1 2 1", "1 1 1", "1 2 1"), "line 4: the file goes on"],
  [market(COORDINATES, "1 2 2", "1 1 1", "1 1 1"), "line 4: the entry in row 1 and column 1 is given twice"],
  [market(COORDINATES, "1 2 1", "1 0 1"), "line 3: there is no column 0"],
  [market(COORDINATES, "1 2 1", "1 1 2"), 'line 3: the entry "2" is not binary'],
  [market(COORDINATES, "1 2 1", "1 1"), 'line 3: expected "row column entry"'],
  [market(COORDINATES, "% Field: GF(3)", "1 2 1", "1 1 1"), "line 2: the matrix is over GF(3)"],
  [market("coordinate complex general", "1 2 1", "1 1 1 0"), 'line 1: entries of the type "complex"'],
  [market("coordinate integer symmetric", "1 2 0"), "line 2: a symmetric matrix is square"],
  ["4 2\n1 2\n1 1 1 1\n2 1", "line 4: the weights of the columns sum to 4, but those of the rows to 3"],
  ["4 2\n1 2\n1 1 1 1\n2 2\n1\n1\n2\n3", "line 8: column 4 names row 3"],
  ["4 2\n1 2\n1 1 1 1\n2 2\n1\n1\n2\n2\n1 3", "line 9: row 1 names column 3, whose own list does not name it"],
  ["4 2\n1 2\n1 1 1 1\n2 2\n1\n1\n2\n2\n1 2", "line 9: the file ends before the 2 ones of row 2"],
  ["4 2\n1 2\n1 1 1 1\n2 2\n1\n1\n2\n2\n1 2\n3 4\n1", "line 11: the file goes on"],
])("bad matrix %# is refused", (text, message) => {
  expect(() => read(text)).toThrow(message);
});
