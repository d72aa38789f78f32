import { Bits, createRandom } from "@gaugekit/core";
import { parseDecodingModel } from "@gaugekit/formats";
import { mwpm } from "@gaugekit/matching";
import { describe, expect, test } from "vitest";
import { kit, shotsOf } from "./decoding/kit.js";

const DECODERS = ["symmetry", "correlated", "precise"];

function decode(decoder, detectors, observableCount, erasures) {
  const observables = new Bits(observableCount);
  return { gap: decoder.predictWithGap(detectors, observables, erasures), observables };
}

/** For each syndrome, the probability of each class, with errors combined by `add`. */
function bruteForce({ probabilities, detectors, observables }, add) {
  const maskOf = (row) => row.reduce((mask, at) => mask | (1 << at), 0);
  const classCount = 2 ** observables.columnCount;
  let table = new Float64Array(2 ** detectors.columnCount * classCount);
  table[0] = 1;
  for (const [fault, p] of probabilities.entries()) {
    const effect = maskOf(detectors.row(fault)) * classCount + maskOf(observables.row(fault));
    table = table.map((_, at, last) => add((1 - p) * last[at], p * last[at ^ effect]));
  }
  return Array.from({ length: 2 ** detectors.columnCount }, (_, syndrome) => {
    const bits = new Bits(detectors.columnCount);
    bits.words[0] = syndrome;
    return { detectors: bits, classes: table.slice(syndrome * classCount, (syndrome + 1) * classCount) };
  });
}

/** Repetition codes of three checks, each with an observable, and faults that join neighbouring edges of any two. */
function repetitionCodes(count, { joint, split }) {
  const random = createRandom(`${count}`);
  const edge = (code, at) =>
    [at > 0 && `D${3 * code + at - 1}`, at < 3 && `D${3 * code + at}`, at === 0 && `L${code}`]
      .filter(Boolean)
      .join(" ");
  const faults = [];
  for (let code = 0; code < count; code++) {
    for (let at = 0; at < 4; at++) {
      faults.push(edge(code, at));
      if (joint && count > 1) faults.push(`${edge(code, at)} ^ ${edge((code + 1) % count, (at + code) % 4)}`);
      if (split && at < 2) faults.push(`${edge(code, at)} ^ ${edge(code, at + 2)}`);
    }
  }
  return parseDecodingModel(faults.map((targets) => `error(${0.005 + 0.04 * random.float()}) ${targets}`).join("\n"));
}

describe.each(DECODERS)("the gap of %s", (chain) => {
  test("is the exact log odds on separate repetition codes", () => {
    const model = repetitionCodes(2, {});
    const decoder = kit.modelDecoder(chain, model, { ...(chain === "precise" && { precise: { samples: 1 } }) });
    for (const { detectors, classes } of bruteForce(model.faults(), (a, b) => a + b)) {
      const { gap, observables } = decode(decoder, detectors, 2);
      const [best, next] = classes.toSorted().reverse();
      expect(classes[observables.words[0]]).toBe(best);
      // Where it samples, precise allows for an error in its estimate.
      if (chain === "precise") expect(Math.abs(gap - 0.9 * Math.log(best / next))).toBeLessThan(0.2 + 0.12 * gap);
      else expect(gap).toBeCloseTo(Math.log(best / next), 4);
    }
  });

  test.each([
    ["tscc", 4, "depolarizing", 0.04, {}],
    ["five-squares", 3, "depolarizing", 0.04, {}],
    ["subsystem-surface", 4, "bit-flip", 0.93, {}],
    ["subsystem-surface", 4, "erasure", 0.2, { pauliRate: 0.02 }],
    ["subsystem-surface", 3, "circuit", 0.005, {}],
  ])("comes with the prediction of predict on %s %d under %s noise", (family, size, name, p, options) => {
    const code = kit.code(family, { size });
    const decoder = kit.decoder(chain, code, kit.noise(name, p, options));
    for (const { detectors, erasures } of shotsOf(decoder.noisyCode, 30)) {
      const { gap, observables } = decode(decoder, detectors, 2 * code.k, erasures);
      expect(observables).toEqual(decoder.predict(detectors, erasures));
      expect(gap).toBeGreaterThanOrEqual(0);
      expect(decode(decoder, detectors, 2 * code.k, erasures).gap).toBe(gap);
    }
  });

  test("is infinite with no other class, and no more than the weight of an undetectable fault", () => {
    const gapOf = (text) => {
      const model = parseDecodingModel(text);
      return decode(kit.modelDecoder(chain, model), Bits.parse("1"), model.observableCount).gap;
    };
    expect(gapOf("error(0.1) D0")).toBe(Infinity);
    expect(gapOf("error(0.1) D0 L0")).toBe(Infinity);
    expect(gapOf("error(0.1) D0 L0\nerror(0.2) L0")).toBeCloseTo(Math.log(4), 9);
  });

  test("under erasure alone is zero or infinite, and zero in every shot that fails", () => {
    const code = kit.code("subsystem-surface", { size: 4 });
    const decoder = kit.decoder(chain, code, kit.noise("erasure", 0.2));
    const gaps = new Set();
    for (const { detectors, erasures, observables } of shotsOf(decoder.noisyCode, 60)) {
      const found = decode(decoder, detectors, 4, erasures);
      if (!found.observables.equals(observables)) expect(found.gap).toBeLessThan(1e-6);
      gaps.add(found.gap < 1e-6 ? 0 : found.gap);
    }
    expect(gaps).toEqual(new Set([0, Infinity]));
  });

  test("finds the one doubtful observable among a hundred", () => {
    const chains = Array.from({ length: 100 }, (_, code) => [
      `error(0.1) D${2 * code} L${code}`,
      `error(0.2) D${2 * code} D${2 * code + 1}`,
      `error(0.2) D${2 * code + 1}`,
    ]);
    const decoder = kit.modelDecoder(chain, parseDecodingModel(chains.flat().join("\n")));
    const { gap, observables } = decode(decoder, Bits.fromOnes(200, [2 * 77]), 100);
    expect(observables.ones()).toEqual([77]);
    expect(Math.abs(gap - Math.log(16 / 9))).toBeLessThan(chain === "precise" ? 0.3 : 1e-4);
  });
});

test.each(["symmetry", "correlated"])("%s compiles nothing for a gap until one is asked for", (chain) => {
  let graphs = 0;
  const counting = { compile: (graph) => ++graphs && mwpm.compile(graph) };
  const decoder = kit.modelDecoder([chain, counting], repetitionCodes(2, { joint: true }));
  decoder.predict(Bits.parse("010010"));
  expect(graphs).toBe(2);
  decode(decoder, Bits.parse("010010"), 2);
  expect(graphs).toBe(4);
});

test.each([
  [1, { split: true }],
  [2, { joint: true, split: true }],
  [3, { joint: true }],
  [3, { joint: true, split: true }],
])("on %d graphs with faults %j, precise is near the optimum and its gaps foretell its mistakes", (count, kinds) => {
  const model = repetitionCodes(count, kinds);
  const decoder = kit.modelDecoder("precise", model);
  const sums = { optimal: 0, made: 0, foretold: 0 };
  for (const { detectors, classes } of bruteForce(model.faults(), (a, b) => a + b)) {
    const chance = classes.reduce((a, b) => a + b);
    const { gap, observables } = decode(decoder, detectors, count);
    sums.optimal += chance - Math.max(...classes);
    sums.made += chance - classes[observables.words[0]];
    sums.foretold += chance / (1 + Math.exp(gap));
  }
  expect(sums.made).toBeLessThan(1.05 * sums.optimal);
  expect(Math.abs(Math.log(sums.foretold / sums.made))).toBeLessThan(Math.log(1.5));
});
