import { InputError, MAX_QUBITS, PauliList, SparseMatrix } from "@gaugekit/core";
import { type AlistOrder, isAlist, readAlist } from "./alist.js";
import { readDenseRows } from "./dense-rows.js";
import { readMatrixMarket } from "./matrix-market.js";
import { MatrixText } from "./matrix-text.js";

/** The text of a file that holds a binary matrix: Matrix Market, alist, or rows of 0 and 1. */
export interface MatrixFile {
  readonly text: string;
  readonly fileName: string;
  /** Which an alist file lists first. MacKay's format has the columns, and Python's ldpc writes the rows. */
  readonly alistOrder?: AlistOrder;
}

/** Gauge generators as rows: of an X and a Z matrix with n columns each, or of one with n for X and then n for Z. */
export type GaugeMatrices =
  | { readonly x: SparseMatrix | MatrixFile; readonly z: SparseMatrix | MatrixFile }
  | { readonly symplectic: SparseMatrix | MatrixFile };

interface PlacedMatrix {
  readonly matrix: SparseMatrix;
  /** What a message about its width calls it. */
  readonly place: string;
}

function readMatrix(source: SparseMatrix | MatrixFile, name: string, maxColumns: number): PlacedMatrix {
  if (!("text" in source)) return { matrix: source, place: name };
  const { text, fileName, alistOrder } = source;
  const file = new MatrixText(text, fileName, maxColumns);
  const lines = file.lines("#");
  const start = [0, 1, 2].flatMap(() => lines.next().value?.text ?? []);
  if (start.length === 0) throw new InputError(`${fileName} is empty.`);
  if (start[0].startsWith("%") || /\.mtx$/i.test(fileName)) readMatrixMarket(file);
  else if (/\.alist$/i.test(fileName) || isAlist(start)) readAlist(file, alistOrder);
  else readDenseRows(file);
  return { matrix: file.toMatrix(), place: `${name} (${fileName}, line ${file.widthLine})` };
}

/** `bitOf` gives each column's bit in a Pauli: 2q for X on qubit q, and 2q + 1 for Z. */
function toPaulis(matrix: SparseMatrix, n: number, bitOf: (column: number) => number): string[] {
  const rows = Array.from(matrix.rows(), (columns) => columns.map(bitOf));
  return new PauliList(SparseMatrix.fromRows(2 * n, rows)).toStrings();
}

/**
 * The options of the family `custom` for a code that is given as binary matrices. The generators keep the order of
 * the rows, with those of X before those of Z.
 *
 * @example
 * const x = SparseMatrix.fromRows(4, [[0, 1], [2, 3]]);
 * const z = { text: "1 0 1 0\n0 1 0 1", fileName: "z.txt" };
 * const code = kit.code("custom", { options: codeFromMatrices({ x, z }) });
 */
export function codeFromMatrices(matrices: GaugeMatrices): { n: number; gauge: string[] } {
  if ("symplectic" in matrices) {
    const { matrix, place } = readMatrix(matrices.symplectic, "The symplectic matrix", 2 * MAX_QUBITS);
    const n = matrix.columnCount / 2;
    if (!Number.isInteger(n)) {
      throw new InputError(`${place} has ${2 * n} columns, but needs an even number: n for X, and then n for Z.`);
    }
    return { n, gauge: toPaulis(matrix, n, (column) => (column < n ? 2 * column : 2 * (column - n) + 1)) };
  }
  const x = readMatrix(matrices.x, "The X matrix", MAX_QUBITS);
  const z = readMatrix(matrices.z, "the Z matrix", MAX_QUBITS);
  const n = x.matrix.columnCount;
  if (z.matrix.columnCount !== n) {
    throw new InputError(
      `${x.place} has ${n} columns, but ${z.place} has ${z.matrix.columnCount}. Each needs one column for each qubit.`,
    );
  }
  return { n, gauge: [x, z].flatMap(({ matrix }, offset) => toPaulis(matrix, n, (column) => 2 * column + offset)) };
}
