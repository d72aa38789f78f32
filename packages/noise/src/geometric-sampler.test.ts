import { createRandom } from "@gaugekit/core";
import { expect, test } from "vitest";
import { GeometricSampler } from "./geometric-sampler.js";

const DRAWS = 100_000;

test.each([1e-6, 0.001, 0.01, 0.25, 0.5, 0.9])("gaps at %d are geometric", (p) => {
  const sampler = new GeometricSampler(p);
  const random = createRandom(3);
  const gaps = Array.from({ length: DRAWS }, () => sampler.gap(random.uint32() | 0, random));
  for (const length of [1, 2, 0.1 / p, 1 / p, 3 / p, 7 / p].map(Math.ceil)) {
    const expected = DRAWS * (1 - p) ** length;
    const spread = Math.sqrt(expected * (1 - expected / DRAWS));
    expect(Math.abs(gaps.filter((gap) => gap >= length).length - expected)).toBeLessThan(4 * spread + 1);
  }
});
