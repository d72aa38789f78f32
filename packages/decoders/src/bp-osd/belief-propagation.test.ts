import { Bits, SparseMatrix } from "@gaugekit/core";
import { expect, it } from "vitest";
import { BeliefPropagation } from "./belief-propagation.js";
import { IndexSet } from "./index-set.js";
import { Estimate, tannerGraph } from "./tanner-graph.js";

it("finds the exact odds on a tree", () => {
  const detectors = SparseMatrix.fromRows(3, [[0], [0], [0, 1], [1], [1, 2], [2], [2], [1]]);
  const priors = Float64Array.of(0.3, 0.32, 0.1, 0.05, 0.1, 0.2, 0.21, 0);
  const syndrome = Bits.parse("101");
  const totals = Array.from(priors, () => [0, 0]);
  for (let mask = 0; mask < 256; mask++) {
    const faults = [...priors.keys()].filter((fault) => (mask >> fault) & 1);
    const flipped = faults.flatMap((fault) => [...detectors.row(fault)]);
    if (!Bits.fromOnes(3, flipped).equals(syndrome)) continue;
    const chance = faults.reduce((product, fault) => product * priors[fault], 1);
    for (const [fault, total] of totals.entries()) total[(mask >> fault) & 1] += chance;
  }
  const graph = tannerGraph(detectors);
  const beliefs = new BeliefPropagation(graph, priors, 0);
  const estimate = new Estimate(graph);
  estimate.reset(syndrome);
  // No fault is more likely than not, so the sweeps go on to their fixed point.
  beliefs.run(estimate, new IndexSet(0), 10);
  expect(estimate.faults.size).toBe(0);
  for (const [fault, [absent, present]] of totals.entries())
    expect(beliefs.odds[fault]).toBeCloseTo(present / absent, 9);
});
