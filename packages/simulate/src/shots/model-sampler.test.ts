import { Bits, createRandom, SparseMatrix } from "@gaugekit/core";
import { expect, it } from "vitest";
import { wilsonInterval } from "../statistics/wilson.js";
import { createModelSampler } from "./model-sampler.js";

it("gives each set of faults its exact probability, with impossible and certain ones among them", () => {
  const probabilities = Float64Array.of(0, 0.3, 1, 0.05, 0.9, 0);
  const own = SparseMatrix.fromRows(6, [[0], [1], [2], [3], [4], [5]]);
  const shot = { detectors: new Bits(6), observables: new Bits(6) };
  const sample = createModelSampler({ probabilities, detectors: own, observables: own }, shot);
  const [random, seen, shots] = [createRandom(1), new Array(64).fill(0), 50_000];
  for (let done = 0; done < shots; done++) {
    sample(random);
    seen[shot.detectors.words[0]]++;
  }
  for (const [set, hits] of seen.entries()) {
    const exact = probabilities.reduce((product, p, fault) => product * ((set >> fault) & 1 ? p : 1 - p), 1);
    const { low, high } = wilsonInterval(hits, shots, 3.5);
    expect(exact === 0 ? hits === 0 : low < exact && exact < high).toBe(true);
  }
});
