import type { Curve } from "../curves/curve.js";
import { leastSquares } from "../statistics/least-squares.js";

/** The powers of the size in the counts of common layouts, the simplest first: 3L², 2d² − 1, 2d − 1, (2d − 1)², … */
const POLYNOMIALS = [[2], [1], [3], [2, 0], [1, 0], [2, 1], [2, 1, 0], [3, 2, 1, 0]];

/**
 * The qubits of a code of this size, from the simplest polynomial that gives the counts of the measured sizes.
 * `isExact` is false where no further count confirms it. Undefined with fewer than two counts.
 */
export function qubitsAt(curves: readonly Curve[], size: number): { qubits: number; isExact: boolean } | undefined {
  const all = curves.flatMap(({ size: x, qubits }) => (x !== null && qubits !== undefined ? [{ x, qubits }] : []));
  const measured = all.find(({ x }) => x === size);
  if (measured) return { qubits: measured.qubits, isExact: true };
  if (all.length < 2) return undefined;
  // Odd and even sizes may have polynomials of their own.
  const alike = all.filter(({ x }) => (x - size) % 2 === 0);
  const fits = [all, alike].flatMap((known) =>
    POLYNOMIALS.flatMap((powers) => {
      const columns = powers.map((power) => known.map(({ x }) => x ** power));
      const fit = leastSquares(
        columns,
        known.map(({ qubits }) => qubits),
      );
      if (!fit || fit.squaredResidual > 1e-6 || fit.coefficients[0] <= 0 || known.length < 2) return [];
      const qubits = Math.round(powers.reduce((sum, power, at) => sum + fit.coefficients[at] * size ** power, 0));
      return [{ qubits, isExact: known.length > powers.length, isCubic: powers.length > 3 }];
    }),
  );
  const best = fits.find(({ isExact }) => isExact) ?? fits.find(({ isCubic }) => !isCubic);
  if (best) return { qubits: best.qubits, isExact: best.isExact };
  const [a, b] = all.slice(-2);
  const power = Math.log(b.qubits / a.qubits) / Math.log(b.x / a.x);
  return { qubits: Math.round(b.qubits * (size / b.x) ** power), isExact: false };
}
