import { CholeskyDecomposition, Matrix } from "ml-matrix";
import { chiSquaredTail } from "./distributions.js";

export interface LinearFit {
  readonly coefficients: readonly number[];
  readonly squaredResidual: number;
}

/** A measurement `y` at `x`, with its standard deviation. */
export interface Measurement {
  readonly x: number;
  readonly y: number;
  readonly deviation: number;
}

/** The line y = level + slope · (x − centre). At the weighted centre, the errors of the two are independent. */
export interface Line {
  readonly centre: number;
  readonly level: number;
  readonly levelDeviation: number;
  readonly slope: number;
  readonly slopeDeviation: number;
  readonly chiSquared: number;
  /** The chance of a worse χ² if the line held; 1 for two points. */
  readonly pValue: number;
}

/** A column with less than this share of its length outside the others' span depends on them. */
const DEPENDENT = 1e-6;

function dot(a: readonly number[], b: readonly number[]): number {
  let sum = 0;
  for (let at = 0; at < a.length; at++) sum += a[at] * b[at];
  return sum;
}

/**
 * The mix of `columns` nearest to `target`. Undefined where the columns are dependent. It solves the normal equations,
 * whose matrix is far smaller than the columns: a bootstrap comes here some ten thousand times.
 */
export function leastSquares(
  columns: readonly (readonly number[])[],
  target: readonly number[],
): LinearFit | undefined {
  if (target.length < columns.length || !columns.every((column) => column.every(Number.isFinite))) return undefined;
  const products = new Matrix(columns.map((a) => columns.map((b) => dot(a, b))));
  const decomposition = new CholeskyDecomposition(products);
  const pivots = decomposition.lowerTriangularMatrix.diag();
  if (!pivots.every((pivot, at) => pivot > DEPENDENT * Math.sqrt(products.get(at, at)))) return undefined;
  const coefficients = decomposition
    .solve(Matrix.columnVector(columns.map((column) => dot(column, target))))
    .to1DArray();
  const residual = target.map((value, row) =>
    coefficients.reduce((rest, factor, at) => rest - factor * columns[at][row], value),
  );
  return { coefficients, squaredResidual: dot(residual, residual) };
}

/** The weighted straight line through measurements at two or more values of x, with the errors of its two numbers. */
export function fitLine(points: readonly Measurement[]): Line {
  const sum = (term: (point: Measurement) => number): number =>
    points.reduce((total, point) => total + term(point) / point.deviation ** 2, 0);
  const weight = sum(() => 1);
  const [centre, level] = [sum(({ x }) => x) / weight, sum(({ y }) => y) / weight];
  const spread = sum(({ x }) => (x - centre) ** 2);
  const slope = sum(({ x, y }) => (x - centre) * (y - level)) / spread;
  const chiSquared = sum(({ x, y }) => (y - level - slope * (x - centre)) ** 2);
  const pValue = points.length > 2 ? chiSquaredTail(chiSquared, points.length - 2) : 1;
  return { centre, level, levelDeviation: weight ** -0.5, slope, slopeDeviation: spread ** -0.5, chiSquared, pValue };
}
