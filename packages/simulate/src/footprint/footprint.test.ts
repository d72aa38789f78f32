import { describe, expect, it } from "vitest";
import { baconShor, plantCurves } from "../testing/planted.js";
import { fitFootprint } from "./footprint.js";

const P = 0.001;

/** Shots of 3 × size rounds, in each of which every observable flips at its share of the planted rate. */
function plant(
  perRound,
  { sizes = [3, 5, 7, 9], shots = 1e6, seed = 0, observables = 1, qubits = (d) => 2 * d * d - 1 } = {},
) {
  const failure = (_, size) => {
    const flip = 1 - (1 - perRound(size)) ** (1 / observables);
    return 1 - (1 - (1 - (1 - 2 * flip) ** (3 * size)) / 2) ** observables;
  };
  return plantCurves({ sizes, rates: [P], shots, failure }, seed).map(({ size, points }) => ({
    size,
    observables,
    qubits: qubits(size),
    points: points.map((point) => ({ ...point, rounds: 3 * size })),
  }));
}

const suppressed = (lambda) => (size) => 0.1 * lambda ** (-(size + 1) / 2);

describe("fitFootprint", () => {
  it.each([1, 4])("finds the planted Λ, size and qubits with %i observables", (observables) => {
    // 0.1 · 4^−(d + 1)/2 is 10⁻¹² at d = 35.5.
    const footprint = fitFootprint(plant(suppressed(4), { shots: 1e9, observables }), { p: P });
    expect(footprint).toMatchObject({ size: 36, qubits: 2591, reason: null, warnings: [] });
    expect(footprint.lambda).toBeCloseTo(4, 2);
    expect(footprint.extrapolation).toEqual({ fromSize: 9, decades: expect.closeTo(7.99, 1) });
  });

  it("covers Λ and the size where the largest codes see few failures or none", () => {
    const fits = Array.from({ length: 300 }, (_, seed) =>
      fitFootprint(plant(suppressed(10), { sizes: [3, 5, 7, 9, 11], shots: 2e4, seed }), { p: P, target: 3e-12 }),
    );
    expect(fits.filter(({ low, high }) => low < 10 && 10 < high).length).toBeGreaterThan(275);
    expect(fits.filter(({ sizeLow, sizeHigh }) => sizeLow <= 21 && 21 <= sizeHigh).length).toBeGreaterThan(275);
  });

  it.each([
    [(d) => 3 * d * d - 2 * d + 5, [3, 5, 7, 9]],
    [(d) => d ** 3, [3, 5]],
    [(d) => 2 * d * d - 1, [3, 5]],
    [(d) => d * d + (d % 2) * d, [3, 4, 5, 6, 7, 8]],
  ])("extends the qubit count %s", (qubits, sizes) => {
    expect(fitFootprint(plant(suppressed(4), { sizes, qubits, shots: 1e9 }), { p: P }).qubits).toBe(qubits(36));
  });

  it.each([
    [(size) => 1e-4 * size, /do not fall/],
    [() => 1e-4, /do not (clearly )?fall/],
    [(size) => suppressed(6)(size) + 2e-5, /bends/],
    [(size) => baconShor(0.008, size), /bends/],
    [(size) => (size === 3 ? 1e-3 : 0), /Fewer than two sizes/],
    [(size) => 0.03 * size, /guesses/],
  ])("gives a reason and no number for the rates %s", (perRound, reason) => {
    const footprint = fitFootprint(plant(perRound), { p: P });
    expect(footprint).toMatchObject({ lambda: null, size: null, qubits: null, reason: expect.stringMatching(reason) });
  });

  it("does not take an index for a size, or another p for this one", () => {
    const curves = plant(suppressed(4));
    expect(
      fitFootprint(
        curves.map((curve) => ({ ...curve, sizeIsIndex: true })),
        { p: P },
      ).reason,
    ).toMatch(/only numbers/);
    expect(fitFootprint(curves, { p: 0.002 }).reason).toMatch(/The rates are 0.001/);
  });
});
