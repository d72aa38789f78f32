import { Bits, createRandom, SparseMatrix, weightOf } from "@gaugekit/core";
import { parseDem } from "@gaugekit/formats";
import { describe, expect, test } from "vitest";
import { createMatcher } from "./matcher.js";

function decode(matcher, shot) {
  const observables = new Bits(matcher.observableCount);
  const weight = matcher.predictWithWeight(Bits.parse(shot), observables);
  const plain = Bits.parse("1".repeat(matcher.observableCount));
  matcher.predict(Bits.parse(shot), plain);
  expect(plain.ones()).toEqual(observables.ones());
  return [observables.ones(), weight];
}

describe.each([false, true])("correlated: %s", (correlated) => {
  const matcherOf = (...lines) => createMatcher(parseDem(lines.join("\n")), { correlated });

  test("merges parallel faults, and takes the likelier observables", () => {
    const matcher = matcherOf("error(0.1) D0 D1 L0", "error(0.2) D1 D0 L99");
    expect(decode(matcher, "11")).toEqual([[99], expect.closeTo(weightOf(0.26), 12)]);
    expect(decode(matcher, "00")).toEqual([[], 0]);
  });

  test("takes probabilities of 0, one half, more than one half and 1", () => {
    const matcher = matcherOf("error(0) D0 L0", "error(0.5) D1 L1", "error(0.9) D2 L2", "error(1) D3 L3");
    expect(decode(matcher, "0001")).toEqual([[3], 0]);
    expect(decode(matcher, "0111")).toEqual([[1, 2, 3], expect.closeTo(-Math.log(9), 12)]);
    expect(() => decode(matcher, "1001")).toThrow(expect.objectContaining({ code: "no-solution" }));
    expect(() => decode(matcher, "0000")).toThrow(expect.objectContaining({ code: "no-solution" }));
    expect(decode(matcher, "0001")).toEqual([[3], 0]);
  });

  test("predicts the likely faults that no detector sees", () => {
    const matcher = matcherOf("error(0.6) L0", "error(0.5) L1", "error(0.9) L2", "error(1) L2", "error(0.1) D0 L0");
    expect(decode(matcher, "0")[0]).toEqual([0]);
    expect(decode(matcher, "1")[0]).toEqual([]);
  });

  test("lets one edge speak for another only with correlations, and only in that shot", () => {
    const matcher = matcherOf("error(0.01) D0 ^ D1 D2 L0", "error(0.001) D0", "error(0.2) D1", "error(0.2) D2");
    const first = weightOf(0.01 * 0.999 + 0.001 * 0.99);
    expect(decode(matcher, "111")).toEqual(
      correlated ? [[0], expect.closeTo(first + weightOf(0.01), 9)] : [[], expect.closeTo(first + 2 * Math.log(4), 9)],
    );
    expect(decode(matcher, "011")[0]).toEqual([]);
  });
});

test("refuses a malformed model or option", () => {
  const model = parseDem("error(0.1) D0 D1\ndetector D2");
  const hyperedge = SparseMatrix.fromRows(3, [[0, 1, 2]]);
  expect(() => createMatcher({ ...model, partDetectors: hyperedge })).toThrow(/Fault 0 has a part with 3 detectors/);
  expect(() => createMatcher({ ...model, probabilities: Float64Array.of(2) })).toThrow(/fault 0 must be a prob/);
  expect(() => createMatcher({ ...model, partStarts: Int32Array.of(0, 2) })).toThrow(/partStarts/);
  expect(() => createMatcher(model, { corelated: true })).toThrow(/no option "corelated"/);
  expect(() => createMatcher(model, { correlated: "no" })).toThrow(/true or false/);
});

describe.each([false, true])("splits that share out observables differently, correlated: %s", (correlated) => {
  const predict = (lines, shot) => decode(createMatcher(parseDem(lines.join("\n")), { correlated }), shot)[0];

  test("halves of two splits are never mixed, in either order", () => {
    const lines = [
      "error(2e-6) D0 L0",
      "error(1e-6) D0",
      "error(1e-6) D0 D1",
      "error(0.2) D1 L0 ^ D0 L0",
      "error(0.2) D1 ^ D0",
    ];
    for (const order of [lines, lines.toReversed()]) {
      expect(["11", "10", "01"].map((shot) => predict(order, shot))).toEqual([[], [0], [0]]);
    }
  });

  test("where faults contradict one another, the rarest gives way", () => {
    const lines = ["error(0.2) D0 L0 ^ D1", "error(0.2) D0 ^ D2", "error(1e-5) D1", "error(1e-6) D2"];
    expect(["110", "101", "010"].map((shot) => predict(lines, shot))).toEqual([[0], [], []]);
  });

  test("a part without detectors, or one that cancels, still flips its observables with its fault", () => {
    const lines = ["error(0.1) D0 ^ L0", "error(0.1) D2 L1 ^ D1 ^ D2"];
    expect(["000", "100", "010"].map((shot) => predict(lines, shot))).toEqual([[], [0], [1]]);
  });

  test("each fault's own detectors give its observables, however the file shares them among its parts", () => {
    const random = createRandom(3);
    const below = (count) => random.below(count);
    const members = (mask) => [0, 1, 2].filter((at) => (mask >> at) & 1);
    for (let trial = 0; trial < 100; trial++) {
      const truth = Array.from({ length: 8 }, () => below(8));
      const faults = Array.from({ length: 9 }, () => {
        const edges = [...new Set([below(8), below(8), below(8)].slice(below(3)))];
        const shares = edges.map((edge) => truth[edge]);
        const moved = below(8);
        shares[0] ^= moved;
        shares[edges.length - 1] ^= moved;
        const parts = edges.map((edge, at) => [`D${edge}`, ...members(shares[at]).map((bit) => `L${bit}`)].join(" "));
        return { edges, line: `error(${0.3 * random.float()}) ${parts.join(" ^ ")}` };
      });
      const matcher = createMatcher(parseDem(["detector D7", ...faults.map(({ line }) => line)].join("\n")), {
        correlated,
      });
      for (const { edges } of faults) {
        const flipped = edges.reduce((sum, edge) => sum ^ truth[edge], 0);
        expect(decode(matcher, Bits.fromOnes(8, edges).toString())[0]).toEqual(members(flipped));
      }
    }
  });
});
