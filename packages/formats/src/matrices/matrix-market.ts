import type { PauliList } from "@gaugekit/core";
import { type Line, type MatrixText, quote } from "./matrix-text.js";

const HEADER = /^%+MatrixMarket\s+matrix\s+(coordinate|array)\s+(\S+)\s+(\S+)$/i;
const FIELDS = ["integer", "unsigned-integer", "real", "double", "pattern"];

interface Shape {
  readonly rows: number;
  readonly columns: number;
  /** The number of lines of entries. */
  readonly count: number;
  readonly isArray: boolean;
  readonly isPattern: boolean;
  /** Each entry also stands for its mirror image. SciPy writes any symmetric matrix so. */
  readonly isSymmetric: boolean;
}

/** Collections of codes over other fields say so in a comment, and their entries may all be 1. */
function requireBinaryField(file: MatrixText): void {
  for (const { number, text } of file.lines()) {
    if (!text.startsWith("%")) return;
    const order = /^%\s*Field:\s*GF\((.*?)\)/i.exec(text)?.[1];
    if (order !== undefined && order !== "2") file.refuse(number, `the matrix is over GF(${order}), not binary`);
  }
}

function readShape(file: MatrixText, lines: Iterator<Line, undefined>): Shape {
  const header = file.lines().next().value as Line;
  const [, format, field, symmetry] = HEADER.exec(header.text.toLowerCase()) ?? [];
  if (!format)
    file.refuse(header.number, 'expected a header such as "%%MatrixMarket matrix coordinate integer general"');
  requireBinaryField(file);
  if (!FIELDS.includes(field)) {
    file.refuse(header.number, `entries of the type ${quote(field)} are not binary. Write them as integer or pattern`);
  }
  if (!["general", "symmetric", "hermitian"].includes(symmetry)) {
    file.refuse(header.number, `a binary matrix is general or symmetric, not ${quote(symmetry)}`);
  }
  const [isArray, isSymmetric] = [format === "array", symmetry !== "general"];
  const wanted = isArray ? "the numbers of rows and columns" : "the numbers of rows, columns and entries";
  const { number, text } = lines.next().value ?? file.refuse(header.number, `the file ends before ${wanted}`);
  const sizes = text.split(/\s+/).map((word) => file.wholeNumber(number, word, wanted));
  if (sizes.length !== (isArray ? 2 : 3)) file.refuse(number, `expected ${wanted}`);
  const [rows, columns, count = isSymmetric ? (rows * (rows + 1)) / 2 : rows * columns] = sizes;
  if (isSymmetric && rows !== columns) file.refuse(number, `a symmetric matrix is square, not ${rows} × ${columns}`);
  file.setWidth(number, columns);
  file.growTo(number, rows);
  if (!isArray) file.requireRoomFor(number, count);
  return { rows, columns, count, isArray, isPattern: field === "pattern" && !isArray, isSymmetric };
}

/** An array lists one column after another, and a symmetric one starts each column on the diagonal. */
function* arrayPlaces({ rows, columns, isSymmetric }: Shape): Generator<number[]> {
  for (let column = 0; column < columns; column++) {
    for (let row = isSymmetric ? column : 0; row < rows; row++) yield [row, column];
  }
}

function readPlace(file: MatrixText, line: number, words: string[], shape: Shape, seen: Set<number>): number[] {
  const [row, column] = [shape.rows, shape.columns].map((count, at) => {
    const noun = at === 0 ? "row" : "column";
    const index = file.wholeNumber(line, words[at], `the number of a ${noun}`);
    if (index < 1 || index > count) file.refuse(line, `there is no ${noun} ${index}: they count from 1 to ${count}`);
    return index - 1;
  });
  const key = shape.isSymmetric && row < column ? column * shape.columns + row : row * shape.columns + column;
  if (seen.has(key)) file.refuse(line, `the entry in row ${row + 1} and column ${column + 1} is given twice`);
  seen.add(key);
  return [row, column];
}

/** Reads NIST's Matrix Market format, as coordinates or as an array. */
export function readMatrixMarket(file: MatrixText): void {
  const lines = file.lines("%");
  const shape = readShape(file, lines);
  const fields = [...(shape.isArray ? [] : ["row", "column"]), ...(shape.isPattern ? [] : ["entry"])];
  const [places, seen] = [arrayPlaces(shape), new Set<number>()];
  let read = 0;
  for (const { number, text } of lines) {
    if (++read > shape.count) file.refuse(number, `the file goes on past the ${shape.count} entries that it counts`);
    const words = text.split(/\s+/);
    if (words.length !== fields.length) file.refuse(number, `expected "${fields.join(" ")}", but found ${quote(text)}`);
    const [row, column] = shape.isArray ? places.next().value : readPlace(file, number, words, shape, seen);
    if (!shape.isPattern && !file.isOne(number, words[words.length - 1])) continue;
    file.set(number, row, column);
    if (shape.isSymmetric && row !== column) file.set(number, column, row);
  }
  if (read < shape.count)
    file.refuse(file.widthLine, `it counts ${shape.count} entries, but the file ends after ${read}`);
}

/**
 * Operators as a symplectic matrix in Matrix Market format: a row for each, with n columns for X and then n for Z.
 *
 * @example
 * const text = formatMatrixMarket(code.gauge.stabilizers);
 */
export function formatMatrixMarket({ matrix, qubits }: PauliList): string {
  const lines = [
    "%%MatrixMarket matrix coordinate integer general",
    `% A Pauli operator in each row: ${qubits} columns for X, then ${qubits} for Z.`,
    `${matrix.rowCount} ${matrix.columnCount} ${matrix.entries.length}`,
  ];
  for (let row = 0; row < matrix.rowCount; row++) {
    const columns = matrix.row(row).map((bit) => (bit >>> 1) + (bit & 1) * qubits);
    for (const column of columns.sort()) lines.push(`${row + 1} ${column + 1} 1`);
  }
  return `${lines.join("\n")}\n`;
}
