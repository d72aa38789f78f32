import { Bits, BOUNDARY, createRandom, SparseMatrix } from "@gaugekit/core";
import { expect, test } from "vitest";
import { Exchanges, NONE } from "./exchanges.js";
import { FreeEnergy } from "./free-energy.js";
import { Mechanisms } from "./mechanisms.js";
import { Synthesis } from "./synthesis.js";

/** One graph with an edge [first, second, odds, observable] for each fault, so that fault i is mechanism i. */
function partsOf(nodeCount, edges) {
  const observables = SparseMatrix.fromRows(
    1,
    edges.map((edge) => (edge[3] ? [0] : [])),
  );
  const detectors = SparseMatrix.fromRows(
    nodeCount,
    edges.map((edge) => edge.slice(0, 2).filter((node) => node !== BOUNDARY)),
  );
  const identity = (count) =>
    SparseMatrix.fromRows(
      count,
      Array.from({ length: count }, (_, at) => [at]),
    );
  const ends = Int32Array.from(edges.flatMap((edge) => edge.slice(0, 2)));
  const graph = { nodes: identity(nodeCount), ends, faultEdges: identity(edges.length), edgeObservables: observables };
  const mechanisms = new Mechanisms({ detectors, observables }, [graph]);
  mechanisms.weigh(Float64Array.from(edges, (edge) => edge[2]));
  const exchanges = new Exchanges(mechanisms, Infinity);
  const freeEnergy = new FreeEnergy(exchanges, mechanisms.weights);
  return { exchanges, freeEnergy, synthesis: new Synthesis(mechanisms, freeEnergy) };
}

const ring = (first, odds) => odds.map((each, at) => [first + at, first + ((at + 1) % odds.length), each]);

test("the exchanges are all the cycles of three or four, as brute force finds them", () => {
  const random = createRandom(1);
  const pairs = [...Array(6).keys()].flatMap((a) => [BOUNDARY, ...Array(a).keys()].map((b) => [a, b]));
  const edges = pairs.filter(() => random.float() < 0.8).map((pair) => [...pair, 0.1, random.float() < 0.2]);
  const effectOf = (at) =>
    at === NONE ? 0 : (2 << edges[at][0]) ^ (edges[at][1] < 0 ? 0 : 2 << edges[at][1]) ^ edges[at][3];
  const { exchanges } = partsOf(6, edges);
  const all = [NONE, ...edges.keys()];
  for (const own of edges.keys()) {
    const expected = all
      .flatMap((partner) => all.flatMap((a) => all.filter((b) => b < a).map((b) => [partner, a, b])))
      .filter((rest) => new Set([own, ...rest]).size === 4)
      .filter((rest) => rest.reduce((sum, at) => sum ^ effectOf(at), effectOf(own)) === 0);
    const { partners, starts, replacements } = exchanges.of(own);
    const found = [...partners].flatMap((partner, index) =>
      Array.from({ length: (starts[index + 1] - starts[index]) / 2 }, (_, at) => [
        partner,
        ...replacements.subarray(starts[index] + 2 * at, starts[index] + 2 * at + 2),
      ]),
    );
    expect(found.map(String).sort()).toEqual(expected.map(String).sort());
  }
});

test("the free energy is exact for errors on separate triangles and squares", () => {
  const { freeEnergy } = partsOf(7, [...ring(0, [0.1, 0.2, 0.3]), ...ring(3, [0.1, 0.2, 0.05, 0.3])]);
  const exact = -Math.log((0.1 + 0.2 * 0.3) * (0.1 * 0.2 + 0.05 * 0.3));
  expect(freeEnergy.of(Bits.fromOnes(7, [0, 3, 4]))).toBeCloseTo(exact, 12);
});

test("two samples that are each right in one place make one that is right in both, whatever their classes", () => {
  // Hexagons are too long for an exchange. The last two edges are the two classes.
  const hexagon = [0.2, 0.2, 0.2, 0.1, 0.1, 0.1];
  const edges = [...ring(0, hexagon), ...ring(6, hexagon), [12, BOUNDARY, 0.1], [12, BOUNDARY, 0.05, true]];
  const { synthesis } = partsOf(13, edges);
  synthesis.add(Bits.fromOnes(14, [0, 1, 2, 9, 10, 11, 13]), 0);
  synthesis.add(Bits.fromOnes(14, [3, 4, 5, 6, 7, 8, 12]), 0);
  const [best, next] = synthesis.candidates;
  expect([best.error.ones(), next.error.ones()]).toEqual([
    [0, 1, 2, 6, 7, 8, 12],
    [0, 1, 2, 6, 7, 8, 13],
  ]);
  expect(next.energy - best.energy).toBeCloseTo(Math.log(2), 12);
});
