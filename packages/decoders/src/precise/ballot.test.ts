import { Bits } from "@gaugekit/core";
import { expect, test } from "vitest";
import { Ballot } from "./ballot.js";

const [A, B] = [Bits.parse("01"), Bits.parse("10")];

test("the class with the most weight wins, by its best sample", () => {
  const ballot = new Ballot(4, 2);
  for (const [observables, weight] of [
    [A, 5],
    [B, 2],
    [B, 3],
    [B, 1],
  ])
    ballot.vote(observables, Math.log(weight) - 1000);
  expect([ballot.settled, ballot.winningSample]).toEqual([true, 2]);
  ballot.reset();
  ballot.vote(A, 0);
  expect([ballot.settled, ballot.winningSample]).toEqual([false, 0]);
});

test("a unanimous vote ends early, and a split one does not", () => {
  const samplesUntilSettled = (classOf) => {
    const ballot = new Ballot(64, 2);
    let samples = 0;
    do ballot.vote(classOf(samples++), 0);
    while (!ballot.settled);
    return samples;
  };
  expect(samplesUntilSettled(() => A)).toBe(10);
  expect(samplesUntilSettled((sample) => (sample % 2 ? A : B))).toBe(64);
});
