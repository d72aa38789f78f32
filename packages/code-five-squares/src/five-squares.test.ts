import { createKit, createRandom, createShot, Pauli } from "@gaugekit/core";
import { matching } from "@gaugekit/matching";
import { depolarizing } from "@gaugekit/noise";
import { describe, expect, test } from "vitest";
import { fiveSquares } from "./index.js";

const kit = createKit([fiveSquares, matching]);
const singleErrors = ({ n }) =>
  [...Array(n).keys()].flatMap((qubit) => [..."XYZ"].map((letter) => Pauli.parse(letter + qubit, n)));

/** The distance where it is 1 or 2, by looking for errors with one syndrome and different classes. */
function smallDistance(code) {
  const classes = new Map();
  let found = "above 2";
  for (const error of singleErrors(code)) {
    const [syndrome, observables] = [code.syndrome(error), code.observables(error)];
    if (syndrome.isZero() && !observables.isZero()) return 1;
    if (classes.get(String(syndrome.ones()))?.equals(observables) === false) found = 2;
    classes.set(String(syndrome.ones()), observables);
  }
  return found;
}

test("the stabilizers are S1 to S5 in turn", () => {
  const { stabilizers } = kit.code("five-squares", { size: 4 }).gauge;
  const forms = [...stabilizers].map((stabilizer) => {
    const letters = new Set(stabilizer.terms().map(([, letter]) => letter));
    return `${[...letters].sort().join("")} on ${stabilizer.weight()}`;
  });
  const runs = [
    ["X on 8", 16],
    ["X on 12", 16],
    ["XY on 32", 16],
    ["Z on 4", 16],
    ["Z on 4", 64],
  ];
  expect(forms).toEqual(runs.flatMap(([form, count]) => Array(count).fill(form)));
});

describe("Algorithm 4", () => {
  test.each(["square", "triangular"])("leaves S1 and S3 for two copies of the dual of the %s graph", (lattice) => {
    const code = kit.code("five-squares", { lattice, size: 4 });
    const decoder = kit.decoder("paper", code, depolarizing(0.05));
    const [random, shot] = [createRandom(lattice), createShot(decoder.noisyCode)];
    for (let count = 0; count < 20; count++) {
      decoder.noisyCode.sample(random, shot);
      const { cleanedSyndrome, matchings } = decoder.explain(shot.detectors);
      const dualSize = [code.lattice.faceCount, code.lattice.edgeCount];
      expect(matchings.map(({ graph }) => [graph.nodeCount, graph.weights.length])).toEqual([dualSize, dualSize]);
      const anchored = matchings.flatMap(({ graph, defects }) => defects.ones().map((node) => graph.anchors[node]));
      expect(anchored.sort((a, b) => a - b)).toEqual(cleanedSyndrome.ones());
    }
  });

  test("corrects every single-qubit error at size 6", () => {
    const code = kit.code("five-squares", { size: 6 });
    const decoder = kit.decoder("paper", code, depolarizing(0.01));
    const survives = (error) => !code.gauge.contains(decoder.decode(code.syndrome(error)).times(error));
    expect(singleErrors(code).filter(survives).map(String)).toEqual([]);
  });
});

describe("the bad variant", () => {
  const bad = (size, lattice = "square") => kit.code("five-squares", { lattice, size, options: { badVariant: true } });

  test("has a logical qubit in every unit cell", () => {
    expect(bad(4)).toMatchObject({ n: 320, k: 16, r: 207 });
    expect(bad(6)).toMatchObject({ n: 720, k: 36 });
  });

  test("has distance 2 at every size, unlike the good one", () => {
    expect([bad(3), bad(4), bad(6), bad(8), bad(3, "triangular")].map(smallDistance)).toEqual([2, 2, 2, 2, 2]);
    expect(smallDistance(kit.code("five-squares", { size: 4 }))).toBe("above 2");
  });

  test("is refused by Algorithm 4", () => {
    expect(() => kit.decoder("paper", bad(4), depolarizing(0.01))).toThrow(/bad variant/);
  });
});
