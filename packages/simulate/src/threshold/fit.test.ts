import { describe, expect, it } from "vitest";
import { type Plant, plantCurves, powerLaw, range, sigmoid } from "../testing/planted.js";
import { fitThreshold } from "./fit.js";

const sizes = [4, 8, 16];
const fitsOf = (plant: Plant, count: number) =>
  Array.from({ length: count }, (_, seed) => fitThreshold(plantCurves(plant, seed), { seed, resamples: 100 }));

describe("fitThreshold", () => {
  it.each([
    ["a sweep from 0", 0.0213, 1.5, { sizes, rates: range(0, 0.028, 0.002), shots: 2500 }, powerLaw],
    ["curves that saturate", 0.103, 1.2, { sizes: [8, 16, 32], rates: range(0.02, 0.3, 0.01), shots: 1e4 }, sigmoid],
    ["a coarse grid", 0.044, 1.5, { sizes, rates: range(0.02, 0.06, 0.01), shots: 2e4 }, powerLaw],
  ])("covers the threshold and exponent planted in %s", (_, threshold, exponent, sweep, shape) => {
    const fits = fitsOf({ ...sweep, failure: shape(threshold, exponent) }, 60);
    const share = (holds: (fit) => boolean) => fits.filter(holds).length / fits.length;
    expect(share(({ low, high }) => low < threshold && threshold < high)).toBeGreaterThan(0.85);
    expect(share(({ exponentLow, exponentHigh }) => exponentLow < exponent && exponent < exponentHigh)).toBeGreaterThan(
      0.85,
    );
    // The interval must not reach its coverage by being wide.
    const scatter = Math.sqrt(
      fits.reduce((sum, fit) => sum + (Number(fit.threshold) - threshold) ** 2, 0) / fits.length,
    );
    expect(share(({ low, high }) => high - low < 2 * 3.92 * scatter)).toBeGreaterThan(0.9);
  });

  it.each([
    [range(0.01, 0.036, 0.004), powerLaw(0.044, 1.5), /never clearly worse/],
    [range(0.05, 0.09, 0.01), powerLaw(0.044, 1.5), /never clearly better/],
    [range(0.01, 0.2, 0.01), (p, size) => 0.75 * Math.min(1, p / 0.08) ** (size / 3), /No crossing/],
    [range(0.01, 0.05, 0.01), (p) => p, /No crossing/],
    [range(0.01, 0.05, 0.01), () => 0, /do not differ/],
    [range(0.03, 0.06, 0.005), (p, size) => powerLaw(0.044, 1.5)(p, 64 / size), /worse at low p/],
  ])("gives no number where nothing crosses", (rates, failure, reason) => {
    for (const fit of fitsOf({ sizes, rates, shots: 5000, failure }, 20)) {
      expect(fit).toMatchObject({ threshold: null, low: null, high: null, reason: expect.stringMatching(reason) });
    }
  });

  it("reports drifting crossings, and warns of the poor fit", () => {
    const failure = (p: number, size: number) => powerLaw(0.04 + 0.08 / size ** 2, 1.5)(p, size);
    const [fit] = fitsOf({ sizes, rates: range(0.02, 0.06, 0.002), shots: 1e6, failure }, 1);
    expect(fit.crossings.map(({ sizes }) => sizes)).toEqual([
      [4, 8],
      [8, 16],
    ]);
    expect(fit.crossings[0].p).toBeLessThan(Number(fit.crossings[1].p));
    expect(fit.warnings.join()).toMatch(/fits poorly/);
  });

  it("leaves out a smallest size that does not scale", () => {
    const failure = (p: number, size: number) => powerLaw(size === 2 ? 0.05 : 0.044, 1.5)(p, size);
    const [fit] = fitsOf({ sizes: [2, ...sizes], rates: range(0.03, 0.06, 0.003), shots: 1e5, failure }, 1);
    expect(fit.window?.sizes).toEqual(sizes);
    expect(fit.threshold).toBeCloseTo(0.044, 3);
  });

  it("does not let a curve that folds back hide sizes that disagree", () => {
    const errorsBySize = [
      [7560, 8459, 9328, 9935, 10629, 11372],
      [6251, 7514, 8716, 10015, 11284, 12405],
      [5414, 7035, 8759, 10368, 11900, 13332],
    ];
    const curves = errorsBySize.map((counts, at) => ({
      size: 4 * (at + 1),
      points: counts.map((errors, step) => ({ p: 0.036 + 0.002 * step, shots: 20_000, errors })),
    }));
    const fit = fitThreshold(curves, { resamples: 100 });
    // The pairs of sizes cross at 3.98% and 4.18%.
    expect(fit.low).toBeGreaterThan(0.04);
    expect(fit.high).toBeLessThan(0.0417);
    expect(fit.exponent).toBeGreaterThan(1);
  });

  it("is repeatable, and needs two sizes", () => {
    const plant = { sizes, rates: range(0.03, 0.06, 0.005), shots: 5000, failure: powerLaw(0.044, 1.5) };
    expect(fitsOf(plant, 1)).toEqual(fitsOf(plant, 1));
    expect(fitsOf({ ...plant, sizes: [4] }, 1)[0].reason).toMatch(/two sizes/);
  });
});
