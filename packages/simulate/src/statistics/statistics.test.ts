import { createRandom } from "@gaugekit/core";
import { expect, it } from "vitest";
import { sampleBinomial } from "../testing/planted.js";
import { chiSquaredTail } from "./distributions.js";
import { wilsonInterval } from "./wilson.js";

it("puts the ends of Wilson's interval where the score is z", () => {
  for (const end of Object.values(wilsonInterval(13, 200, 2))) {
    expect(Math.abs(13 - 200 * end) / Math.sqrt(200 * end * (1 - end))).toBeCloseTo(2, 10);
  }
  expect(wilsonInterval(0, 100)).toEqual({ low: 0, high: expect.closeTo(0.037, 3) });
  expect(wilsonInterval(100, 100).high).toBe(1);
  expect(wilsonInterval(0, 0)).toEqual({ low: 0, high: 1 });
});

it("agrees with the closed form of χ² for four degrees of freedom", () => {
  for (const value of [1, 4, 9.5, 13]) {
    expect(chiSquaredTail(value, 4)).toBeCloseTo(Math.exp(-value / 2) * (1 + value / 2), 7);
  }
});

it.each([
  [10, 0.3],
  [1e6, 2e-6],
  [5000, 0.9],
])("samples a binomial of %d tries at %d with its mean and variance", (trials, chance) => {
  const random = createRandom(1);
  const [mean, variance] = [trials * chance, trials * chance * (1 - chance)];
  const scores = Array.from(
    { length: 20_000 },
    () => (sampleBinomial(random, trials, chance) - mean) / variance ** 0.5,
  );
  expect(scores.reduce((sum, z) => sum + z, 0) / scores.length).toBeCloseTo(0, 1);
  expect(scores.reduce((sum, z) => sum + z * z, 0) / scores.length).toBeCloseTo(1, 1);
});
