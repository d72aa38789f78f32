import fc from "fast-check";
import { expect, test } from "vitest";
import { independentFaults } from "./channel.js";

function channelOfFaults(faults) {
  const outcomes = [0, 0, 0, 0];
  for (let struck = 0; struck < 8; struck++) {
    const has = (at) => (struck >> at) & 1;
    const pauli = has(0) ^ (2 * has(1)) ^ (3 * has(2));
    outcomes[pauli] += faults.reduce((product, q, at) => product * (has(at) ? q : 1 - q), 1);
  }
  return outcomes.slice(1);
}

test("finds independent faults for every channel that has them", () => {
  const probability = fc.oneof(
    fc.constantFrom(0, 0.5, 1),
    fc.nat(1000).map((thousandths) => thousandths / 1000),
  );
  fc.assert(
    fc.property(fc.tuple(probability, probability, probability), (faults) => {
      const channel = channelOfFaults(faults);
      const found = channelOfFaults(independentFaults(channel));
      for (const at of [0, 1, 2]) expect(found[at]).toBeCloseTo(channel[at], 8);
    }),
    { seed: 1, numRuns: 3000 },
  );
});

test("depolarizing noise follows its closed form, also at tiny rates", () => {
  expect(independentFaults([0.01, 0.01, 0.01])[1]).toBeCloseTo((1 - Math.sqrt(1 - 0.04)) / 2, 14);
  expect(independentFaults([1e-15, 1e-15, 1e-15])[1] / 1e-15).toBeCloseTo(1, 9);
});

test("a fault that cannot happen has probability exactly zero", () => {
  expect(independentFaults([0.3, 0, 0]).slice(1)).toEqual([0, 0]);
  expect(independentFaults([0.09, 0.01, 0.09])[1]).toBe(0);
  expect(independentFaults([0, 0, 1])).toEqual([0, 0, 1]);
});

test("a channel with no independent faults keeps its own rates", () => {
  expect(independentFaults([0.1, 0, 0.2])).toEqual([0.1, 0, 0.2]);
});
