import { createCode, createKit, definePlugin } from "@gaugekit/core";
import { bitFlip } from "@gaugekit/noise";
import { describe, expect, it, vi } from "vitest";
import { wilsonInterval } from "../statistics/wilson.js";
import { addCounts } from "./counts.js";
import { createSimulator } from "./simulator.js";

const code = createCode({ n: 3, generators: ["Z0*Z1", "Z1*Z2"] });

/** The repetition code under majority vote, or under a decoder that forgets to correct. */
function simulator(p: number, corrects = true) {
  const compile = () => {
    const counters = { alarms: 0 };
    const correct = (syndrome, correction) => {
      const qubit = ["10", "11", "01"].indexOf(String(syndrome));
      if (qubit < 0 || !corrects) return;
      counters.alarms++;
      correction.bits.flip(2 * qubit);
    };
    return { counters, correct };
  };
  const kit = createKit([definePlugin({ id: "vote", core: "*", decoders: [{ name: "vote", summary: "", compile }] })]);
  return createSimulator(kit.decoder("vote", code, bitFlip(p)));
}

describe("createSimulator", () => {
  it("measures the exact failure rate and counter of a repetition code", () => {
    const { shots, errors, customCounts } = simulator(0.2).run({ seed: 1, from: 0, to: 50_000 });
    for (const [hits, exact] of [
      [errors, 3 * 0.2 ** 2 * 0.8 + 0.2 ** 3],
      [customCounts.alarms, 1 - 0.8 ** 3 - 0.2 ** 3],
    ]) {
      const { low, high } = wilsonInterval(hits, shots, 3);
      expect(low < exact && exact < high).toBe(true);
    }
  });

  it("gives the same sums however a range is cut, and others for another seed", () => {
    const run = (from: number, to: number, seed = 1) => ({ ...simulator(0.3).run({ seed, from, to }), seconds: 0 });
    expect([run(0, 1), run(1, 256), run(256, 700), run(700, 2000)].reduce(addCounts)).toEqual(run(0, 2000));
    expect(run(0, 2000, 2)).not.toEqual(run(0, 2000));
  });

  it("gives a range the same counts whatever it ran before, and samples no shot twice when going forward", () => {
    const noisyCode = bitFlip(0.3).apply(code);
    const sample = vi.spyOn(noisyCode, "sample");
    const fresh = () => createSimulator({ noisyCode, counters: {}, predict: (_detectors, _erasures, out) => out });
    const used = fresh();
    for (let from = 0; from < 600; from += 5) used.run({ seed: 1, from, to: from + 3 });
    expect(sample.mock.calls.length).toBeLessThan(600);
    for (const [seed, from] of [
      [1, 610],
      [1, 690],
      [2, 750],
      [2, 700],
      [2, 768],
    ]) {
      const batch = { seed, from, to: from + 60 };
      expect({ ...used.run(batch), seconds: 0 }).toEqual({ ...fresh().run(batch), seconds: 0 });
    }
  });

  it("keeps its streams as they are, since stored results depend on them", () => {
    const { errors, customCounts } = simulator(0.3).run({ seed: 1, from: 100, to: 1100 });
    expect([errors, customCounts.alarms]).toMatchInlineSnapshot(`
      [
        221,
        621,
      ]
    `);
  });

  it("stops with the last error allowed, or after one shot when time is up", () => {
    const { shots, errors } = simulator(0.3).run({ seed: 1, from: 0, to: 1e6, maxErrors: 50 });
    expect([errors, simulator(0.3).run({ seed: 1, from: 0, to: shots - 1 }).errors]).toEqual([50, 49]);
    expect(simulator(0.3).run({ seed: 1, from: 9, to: 1e6, maxSeconds: 0 }).shots).toBe(1);
  });

  it("counts each logical's failures", () => {
    const { errors, customCounts } = simulator(0.3).run({ seed: 1, from: 0, to: 1000 });
    // Bit flips can only flip the Z logical.
    expect([customCounts.logical_0, customCounts.logical_1].sort()).toEqual([0, errors]);
  });

  it("refuses a least gap for a decoder without gaps", () => {
    expect(() => simulator(0.3).run({ seed: 1, from: 0, to: 9, minGap: 1 })).toThrow(/vote gives no gap/);
  });

  it("does not count a wrong syndrome as a failure", () => {
    expect(() => simulator(0.3, false).run({ seed: 1, from: 0, to: 100 })).toThrow(
      /Shot \d+ of seed 1.*not the observed/,
    );
  });
});
