import { expect, test } from "vitest";
import { createRandom } from "./random.js";

const draw = (random, count) => Array.from({ length: count }, () => random.uint32());

test("the same keys give the same stream, and nearby keys share nothing", () => {
  expect(draw(createRandom(7, "a"), 50)).toEqual(draw(createRandom(7, "a"), 50));
  const firsts = Array.from({ length: 3000 }, (_, at) => createRandom(at % 50, Math.floor(at / 50)).float());
  expect(new Set(firsts).size).toBe(firsts.length);
});

test("draws are uniform, within a stream and across streams", () => {
  const one = createRandom(1);
  for (const next of [() => one.below(16), (at) => createRandom(at).below(16)]) {
    const counts = new Array(16).fill(0);
    for (let at = 0; at < 16_000; at++) counts[next(at)]++;
    expect(counts.reduce((sum, count) => sum + (count - 1000) ** 2 / 1000, 0)).toBeLessThan(40);
  }
});

test("refuses a seed that is no integer", () => {
  expect(() => createRandom(0.5)).toThrow(/integer/);
});
