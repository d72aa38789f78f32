import { Bits, createRandom, SparseMatrix } from "@gaugekit/core";
import { expect, test } from "vitest";
import { PairedBeliefs } from "./paired-beliefs.js";

// Faults 2 and 3 make a cycle with the two detectors, which plain propagation gets wrong.
const EFFECTS = [[0], [1], [0, 1], [0, 1], [0], [1, 2], [2]];

test.each(["000", "100", "110", "011", "111"])("is exact where the pairs make a tree, for the syndrome %s", (text) => {
  const random = createRandom(text);
  const detectors = SparseMatrix.fromRows(3, EFFECTS);
  const priors = Float64Array.from(EFFECTS, () => 0.05 + random.float() / 2);
  const sums = EFFECTS.map(() => [0, 0]);
  for (let subset = 0; subset < 2 ** EFFECTS.length; subset++) {
    const struck = [...EFFECTS.keys()].filter((fault) => (subset >> fault) & 1);
    if (
      Bits.fromOnes(
        3,
        struck.flatMap((fault) => EFFECTS[fault]),
      ).toString() !== text
    )
      continue;
    const odds = struck.reduce((product, fault) => product * priors[fault], 1);
    for (const [fault, sum] of sums.entries()) sum[(subset >> fault) & 1] += odds;
  }
  const beliefs = new PairedBeliefs(detectors);
  beliefs.run(priors, Bits.parse(text), 3);
  for (const [fault, [absent, present]] of sums.entries()) expect(beliefs.odds[fault]).toBeCloseTo(present / absent, 9);
});
