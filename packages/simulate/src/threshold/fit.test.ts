import { describe, expect, it } from "vitest";
import { baconShor, type Plant, plantCurves, powerLaw, range, sigmoid, surfaceLike } from "../testing/planted.js";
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
    expect(share(({ low, high }) => low < threshold && threshold < high)).toBeGreaterThanOrEqual(0.85);
    expect(
      share(({ exponentLow, exponentHigh }) => exponentLow < exponent && exponent < exponentHigh),
    ).toBeGreaterThanOrEqual(0.85);
    // The interval must not reach its coverage by being wide. Half of it may be for drift.
    const scatter = Math.sqrt(
      fits.reduce((sum, fit) => sum + (Number(fit.threshold) - threshold) ** 2, 0) / fits.length,
    );
    expect(share(({ low, high }) => high - low < 3 * 3.92 * scatter)).toBeGreaterThanOrEqual(0.9);
  });

  it.each([
    [range(0.01, 0.036, 0.004), powerLaw(0.044, 1.5), /never clearly worse/],
    [range(0.05, 0.09, 0.01), powerLaw(0.044, 1.5), /never clearly better/],
    [range(0.01, 0.2, 0.01), (p, size) => 0.75 * Math.min(1, p / 0.08) ** (size / 3), /No crossing/],
    [range(0.01, 0.05, 0.01), (p) => p, /No crossing/],
    [range(0.01, 0.05, 0.01), () => 0, /do not differ/],
    [range(0.03, 0.06, 0.005), (p, size) => powerLaw(0.044, 1.5)(p, 64 / size), /worse at low p/],
    [[0.02], powerLaw(0.044, 1.5), /at least two error rates/],
    [range(0.02, 0.05, 0.01), (p, size) => p * { 4: 6, 8: 1, 16: 3 }[size], /better than some .* worse than others/],
  ])("gives no number where nothing crosses", (rates, failure, reason) => {
    for (const fit of fitsOf({ sizes, rates, shots: 5000, failure }, 20)) {
      expect(fit).toMatchObject({ threshold: null, low: null, high: null, reason: expect.stringMatching(reason) });
    }
  });

  it("takes drifting crossings from the largest sizes, and covers their limit", () => {
    const failure = (p: number, size: number) => powerLaw(0.04 + 0.08 / size ** 2, 1.5)(p, size);
    const [fit] = fitsOf({ sizes, rates: range(0.02, 0.06, 0.002), shots: 1e6, failure }, 1);
    expect(fit.crossings.map(({ sizes }) => sizes)).toEqual([
      [4, 8],
      [8, 16],
    ]);
    expect(fit.crossings[0].p).toBeLessThan(Number(fit.crossings[1].p));
    expect(fit.window?.sizes).toEqual([8, 16]);
    expect(fit.drift.high).toBeLessThan(0);
    expect(fit.high).toBeGreaterThan(0.04);
    expect(fit.warnings.join()).toMatch(/may rise further/);
  });

  it("leaves out a smallest size that does not scale", () => {
    const failure = (p: number, size: number) => powerLaw(size === 2 ? 0.05 : 0.044, 1.5)(p, size);
    const fits = fitsOf({ sizes: [2, ...sizes], rates: range(0.03, 0.06, 0.003), shots: 1e5, failure }, 10);
    for (const { window, threshold } of fits) {
      expect(window?.sizes).not.toContain(2);
      expect(threshold).toBeCloseTo(0.044, 3);
    }
    expect(fits.filter(({ window }) => window?.sizes.includes(4)).length).toBeGreaterThan(5);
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
    // Sizes 4 and 8 cross at 4.18%, and sizes 8 and 12 at 3.98%.
    expect(fit.low).toBeLessThan(0.0398);
    expect(fit.high).toBeLessThan(0.041);
    expect(fit.exponent).toBeGreaterThan(1);
    expect(fit.window?.sizes).toEqual([8, 12]);
  });

  it("is repeatable, and needs two sizes", () => {
    const plant = { sizes, rates: range(0.03, 0.06, 0.005), shots: 5000, failure: powerLaw(0.044, 1.5) };
    expect(fitsOf(plant, 1)).toEqual(fitsOf(plant, 1));
    expect(fitsOf({ ...plant, sizes: [4] }, 1)[0].reason).toMatch(/two sizes/);
  });
});

describe("planted families", () => {
  const logSpaced = (from, to, count) =>
    Array.from({ length: count }, (_, at) => from * (to / from) ** (at / (count - 1)));
  const moving = (threshold) => (p, size) => powerLaw(threshold(size), 1.5)(p, size);
  const corrected = (p, size) => 0.75 / (1 + Math.exp(-1.2 * (p / 0.1 - 1) * size ** (2 / 3) - 2 / size));

  it("without a threshold get one at most once in 100", () => {
    const fits = [
      [[5, 7, 9, 11], range(0.01, 0.06, 0.01), 2e4, baconShor],
      [[3, 5, 7], range(0.01, 0.08, 0.01), 2e4, baconShor],
      [[5, 7, 9], range(0.005, 0.04, 0.005), 1e5, baconShor],
      [[9, 11, 13], range(0.006, 0.016, 0.002), 1e6, baconShor],
      [[3, 5, 7, 9], range(0.02, 0.06, 0.005), 5e4, baconShor],
      [[3, 9, 15], logSpaced(0.002, 0.1, 8), 1e5, baconShor],
      [[5, 9, 13, 17], logSpaced(0.001, 0.02, 12), 1e5, surfaceLike((size) => 0.02 / size ** 0.5, 0.1)],
      [[4, 8, 16], range(0.02, 0.08, 0.005), 2e4, moving((size) => 0.1 / size ** 0.3)],
    ].flatMap(([sizes, rates, shots, failure]) => fitsOf({ sizes, rates, shots, failure }, 50));
    expect(fits.filter(({ threshold }) => threshold !== null).length).toBeLessThanOrEqual(fits.length / 100);
    expect(fits.at(-1).reason).toMatch(/crossings keep falling/);
  });

  it("with a threshold get an interval round it at least 90 times in 100", () => {
    const covered = [
      [0.01, [3, 5, 7], range(0.006, 0.014, 0.002), 1e4, surfaceLike(() => 0.01, 0.1)],
      [0.01, [9, 11, 13], range(0.007, 0.013, 0.001), 1e4, surfaceLike(() => 0.01, 0.1)],
      [0.01, [3, 5, 7, 9], logSpaced(0.002, 0.02, 8), 1e5, (p, d) => Math.min(0.5, 0.1 * (p / 0.01) ** ((d + 1) / 2))],
      [0.04, [6, 12, 24, 48], range(0.034, 0.05, 0.002), 2e4, moving((size) => 0.04 * (1 - 0.8 / size))],
      [0.1, [8, 12, 16, 24], range(0.085, 0.125, 0.005), 2e4, corrected],
    ].flatMap(([threshold, sizes, rates, shots, failure]) =>
      fitsOf({ sizes, rates, shots, failure }, 20).map(
        ({ low, high }) => low < threshold && threshold < high && high < 1.3 * low,
      ),
    );
    expect(covered.filter(Boolean).length).toBeGreaterThanOrEqual(90);
  });

  it("cross at the right place between rates that lie far apart", () => {
    const rates = [0.0005, 0.0008, 0.001, 0.002, 0.003];
    const [fit] = fitsOf({ sizes: [11, 13, 15], rates, shots: 1e7, failure: surfaceLike(() => 0.0016, 0.083) }, 1);
    for (const p of [fit.threshold, ...fit.crossings.map(({ p }) => p)]) expect(p / 0.0016).toBeCloseTo(1, 1.7);
  });

  it("give no crossing between a point below threshold and saturated ones", () => {
    const plant = { sizes: [11, 13, 15], rates: [0.0005, 0.001, 0.01, 0.02, 0.04], shots: 1e5 };
    for (const fit of fitsOf({ ...plant, failure: surfaceLike(() => 0.0016, 0.083) }, 20)) {
      expect(fit.reason).toMatch(/Add rates between 0.001 and 0.01/);
      expect(fit.crossings.map(({ p }) => p)).toEqual([null, null]);
    }
  });

  it("cross per round where the rates per round were planted", () => {
    const perRound = surfaceLike(() => 0.01, 0.01);
    const failure = (p, size) => (1 - (1 - 2 * perRound(p, size)) ** (3 * size)) / 2;
    const curves = plantCurves({ sizes: [3, 5, 7], rates: range(0.005, 0.013, 0.001), shots: 1e5, failure }, 1).map(
      ({ size, points }) => ({ size, points: points.map((point) => ({ ...point, rounds: 3 * size })) }),
    );
    expect(fitThreshold(curves, { per: "round", resamples: 100 }).threshold).toBeCloseTo(0.01, 3);
    expect(fitThreshold(curves, { resamples: 100 }).threshold).toBeLessThan(0.008);
  });
});
