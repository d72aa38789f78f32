import { Bits, createKit, Pauli } from "@gaugekit/core";
import { matching } from "@gaugekit/matching";
import { depolarizing, erasure } from "@gaugekit/noise";
import { describe, expect, test } from "vitest";
import { cubic } from "./index.js";

const kit = createKit([cubic, matching]);
const DECODERS = ["cubic-projection", "colored-matching"];

// biome-ignore format: one row to each colour
const faces = [
  [0, 4, 7, 9, 6, 3], [1, 5, 2, 11, 8, 10],
  [1, 5, 8, 10, 7, 4], [0, 3, 2, 11, 6, 9],
  [2, 3, 6, 11, 8, 5], [0, 4, 1, 10, 7, 9],
];
const example = kit.code("cubic", { lattice: "faces", latticeOptions: { faces } });

/** The paper counts qubits from 1. */
const inPaper = (text) => Pauli.parse(text.replace(/\d+/g, (qubit) => qubit - 1).replaceAll(" ", "*"), 12);

describe("the paper's 12-qubit example", () => {
  const stabilizers = [
    "Z1 Z5 Z8 Z10 Z7 Z4",
    "Z2 Z6 Z3 Z12 Z9 Z11",
    "X2 X6 X9 X11 X8 X5",
    "X1 X4 X3 X12 X7 X10",
    "Y3 Y4 Y7 Y12 Y9 Y6",
    "Y2 X5 X8 Y11",
    "X7 Z10 Y8 X11 Z9 Y12",
  ].map(inPaper);
  const syndromeOf = (error) => stabilizers.map((stabilizer) => Number(!stabilizer.commutesWith(error))).join("");
  const error = inPaper("Z4 X8");

  test("has the paper's stabilizers, with Y12 in S5", () => {
    expect(example.gauge.stabilizers.toStrings().slice(0, 5)).toEqual(stabilizers.slice(0, 5).map(String));
    const isCentral = (operator) => example.gauge.generators.commutators(operator).isZero();
    expect(stabilizers.every((operator) => isCentral(operator) && example.gauge.contains(operator))).toBe(true);
    expect(isCentral(inPaper("Y3 Y4 Y7 X12 Y9 Y6"))).toBe(false);
  });

  test("has the paper's syndrome, which X1 Z7 already clears", () => {
    expect(syndromeOf(error)).toBe("1001101");
    expect(syndromeOf(inPaper("X1 Z7"))).toBe("1001101");
    expect(example.gauge.contains(inPaper("Z7 Z12"))).toBe(true);
  });

  test("is decoded step by step as in the paper", () => {
    const steps = kit.decoder("paper", example, depolarizing(0.1)).explain(example.syndrome(error));
    expect(String(steps.cleanUp)).toBe(String(inPaper("X1")));
    const [{ graph, defects, solution }] = steps.matchings;
    expect(defects.ones().map((node) => graph.anchors[node])).toEqual([3, 4]);
    expect(solution.count()).toBe(1);
    expect(example.gauge.contains(steps.correction.times(inPaper("X1 Z12")))).toBe(true);
  });
});

describe("over all 128 syndromes of the example", () => {
  const singles = [...Array(12).keys()].flatMap((qubit) => [..."XYZ"].map((letter) => Pauli.parse(letter + qubit, 12)));
  const lightest = new Map([["0".repeat(8), new Pauli(12)]]);
  for (const error of lightest.values()) {
    for (const next of singles.map((single) => single.times(error))) {
      const syndrome = String(example.syndrome(next));
      if (!lightest.has(syndrome)) lightest.set(syndrome, next);
    }
  }

  test.each(DECODERS)("%s needs its fix-up for three in four", (name) => {
    const decoder = kit.decoder(name, example, depolarizing(0.1));
    for (const syndrome of lightest.keys())
      expect(String(example.syndrome(decoder.decode(Bits.parse(syndrome))))).toBe(syndrome);
    expect([lightest.size, decoder.counters]).toEqual([128, { nonlocal_fixups: 96 }]);
  });

  test("colored-matching is lightest for the faces' syndrome, but not always after the fix-up", () => {
    const decoder = kit.decoder("colored-matching", example, depolarizing(0.1));
    let heavier = 0;
    for (const [syndrome, error] of lightest) {
      const { matchings, correction } = decoder.explain(Bits.parse(syndrome));
      const rivals = [...lightest].filter(([other]) => other.startsWith(syndrome.slice(0, 6)));
      expect(matchings[0].solution.count()).toBe(Math.min(...rivals.map(([, rival]) => rival.weight())));
      if (correction.weight() > error.weight()) heavier++;
    }
    expect(heavier).toBeGreaterThan(0);
  });
});

test("the non-local stabilizers are shortest cycles round the honeycomb torus", () => {
  const { stabilizers } = kit.code("cubic", { size: 12 }).gauge;
  expect([...stabilizers].slice(144).map((stabilizer) => stabilizer.weight())).toEqual([24, 24]);
});

test.each(DECODERS)("%s refuses erasures, and a syndrome that no error causes", (name) => {
  expect(() => kit.decoder(name, example, erasure(0.1))).toThrow(/cannot use the erasure heralds/);
  expect(() => kit.decoder(name, example, depolarizing(0.1)).decode(Bits.parse("10000000"))).toThrow(
    /No error can cause/,
  );
});
