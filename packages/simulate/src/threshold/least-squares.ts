function dot(a: readonly number[], b: readonly number[]): number {
  let sum = 0;
  for (let at = 0; at < a.length; at++) sum += a[at] * b[at];
  return sum;
}

/** Takes the part along the unit vector `axis` out of `vector`, and returns its length. */
function removeComponent(vector: number[], axis: readonly number[]): number {
  const component = dot(vector, axis);
  for (let at = 0; at < vector.length; at++) vector[at] -= component * axis[at];
  return component;
}

export interface LinearFit {
  readonly coefficients: readonly number[];
  readonly squaredResidual: number;
}

/** The mix of `columns` nearest to `target`, by Gram–Schmidt. Undefined where the columns are dependent. */
export function leastSquares(
  columns: readonly (readonly number[])[],
  target: readonly number[],
): LinearFit | undefined {
  const axes: number[][] = [];
  const triangle: number[][] = [];
  for (const column of columns) {
    const rest = [...column];
    const components = axes.map((axis) => removeComponent(rest, axis));
    const length = Math.sqrt(dot(rest, rest));
    if (!(length > 1e-9 * Math.sqrt(dot(column, column)))) return undefined;
    triangle.push([...components, length]);
    axes.push(rest.map((value) => value / length));
  }
  const residual = [...target];
  const coefficients = axes.map((axis) => removeComponent(residual, axis));
  for (let column = columns.length - 1; column >= 0; column--) {
    coefficients[column] /= triangle[column][column];
    for (let row = 0; row < column; row++) coefficients[row] -= triangle[column][row] * coefficients[column];
  }
  return { coefficients, squaredResidual: dot(residual, residual) };
}
