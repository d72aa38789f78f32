import { createCode, createRandom, isGaugekitError } from "@gaugekit/core";
import { describe, expect, it } from "vitest";
import { measurementNoise } from "../noise/models.js";
import { baconShor, fiveQubitCode } from "../testing/codes.js";
import { simulate } from "../testing/stabilizer-simulation.js";
import { checkSchedule } from "./check-schedule.js";

const X = [0, 1, 2, 3, 4, 5];
const Z = [6, 7, 8, 9, 10, 11];
const reading = (...outcomes) => [{ stabilizer: 0, outcomes }];

describe("checkSchedule", () => {
  it("measures X and then Z for a CSS code without a schedule", () => {
    const { layers, readouts, unread } = checkSchedule(baconShor(3));
    expect(layers).toEqual([X, Z]);
    expect(readouts.map(({ outcomes }) => outcomes.join(" "))).toEqual([
      "0,0 0,1 0,2",
      "0,3 0,4 0,5",
      "1,6 1,7 1,8",
      "1,9 1,10 1,11",
    ]);
    expect(unread).toEqual([]);
  });

  it("takes a layer as a letter for each qubit", () => {
    const topRowInZ = (qubit) => (qubit < 3 ? "Z" : "X");
    const { layers } = checkSchedule(baconShor(3, { layers: [() => "X", () => "Z", topRowInZ, () => undefined] }));
    expect(layers).toEqual([X, Z, [3, 4, 5, 6, 9], []]);
  });

  it("packs commuting generators that are not CSS into one layer", () => {
    expect(checkSchedule(fiveQubitCode()).layers).toEqual([[0, 1, 2, 3]]);
  });

  it("finds the readout that spans the fewest layers", () => {
    const { readouts } = checkSchedule(baconShor(3, { layers: [[0], X.slice(1), X, Z] }));
    expect(readouts[0].outcomes.join(" ")).toBe("2,0 2,1 2,2");
  });

  it("appends layers when asked, and leaves unread stabilizers alone", () => {
    expect(checkSchedule(baconShor(3, { layers: [X], extend: true })).layers).toEqual([X, Z]);
    const partial = checkSchedule(baconShor(3, { layers: [X], unread: [3, 2] }));
    expect(partial.unread).toEqual([2, 3]);
    expect(partial.readouts.map(({ stabilizer }) => stabilizer)).toEqual([0, 1]);
  });

  it.each([
    [{ layers: [[0, 6], X, Z] }, /generators 0 and 6 of layer 0 anticommute/],
    [{ layers: [X, [12]] }, /layer 1 names generator 12, but there are 12/],
    [{ layers: [X, [0.5]] }, /layer 1 names generator 0.5/],
    [{ layers: [[0, 0]] }, /lists generator 0 twice/],
    [{ layers: [X] }, /no outcomes near stabilizer 2 read it/],
    [{ layers: [[0], Z, X.slice(1)] }, /no outcomes near stabilizer 0 read it/],
    [{ layers: [X, Z], readouts: reading([0, 0], [0, 1]) }, /differs from that stabilizer on qubit 2/],
    [{ layers: [X, Z], readouts: reading([1, 0]) }, /generator 0 in layer 1, where it is not measured/],
    [{ layers: [X, Z, X], readouts: reading([0, 0], [2, 1], [2, 2]) }, /6 of layer 1 anticommutes with the running/],
    [{ layers: [X, Z], readouts: reading(), unread: [0] }, /stabilizer 0 twice/],
    [{ layers: [X, Z], unread: [4] }, /names stabilizer 4/],
    [{ layers: [X, Z], readouts: [{ stabilizer: 0 }] }, /readouts must be/],
    [{ layers: [X, Z], readout: [] }, /unknown key "readout"/],
    [{ layers: [() => "x"] }, /layer 0 gives qubit 0 the letter x/],
    [{ layers: X }, /must be an array of generator numbers/],
    [{ layers: [X, Z], gates: { period: 1, stepOf: () => 0 } }, /whole period/],
    [{ layers: [X, Z], gates: { period: 9, stepOf: () => -1 } }, /in step -1/],
    [{ layers: [X, Z], gates: { period: 9, stepOf: () => 0 } }, /two gates in one step/],
    [{ layers: [X, Z], gates: { period: 4, stepOf: (_, qubit) => qubit } }, /no step left/],
    [{ layers: [X, Z], gates: { period: 9, stepOf: (_, qubit) => qubit } }, /qubit 0 has two gates in step 0/],
    [{ layers: [X, Z], gates: { period: 99, stepOf: ([, one], qubit) => 20 + qubit - one } }, /out of order/],
    [{ layers: [X, Z], gates: { period: 5, stepOf: ([, one], qubit) => one + qubit } }, /out of order/],
  ])("names the fault of %j", (schedule, message) => {
    expect(() => checkSchedule(baconShor(3, schedule))).toThrow(message);
  });

  it("refuses a stabilizer that no order of measurements reads", () => {
    // Three generators that anticommute in pairs: no second one commutes with the first.
    const code = createCode({ n: 2, generators: ["XI", "YI", "ZZ"] });
    expect(() => checkSchedule(code)).toThrow(/no order of gauge measurements that reads stabilizer 0/);
    const lenient = { ...code, schedule: () => ({ layers: [], extend: "where-possible" }) };
    expect(checkSchedule(lenient)).toEqual({ layers: [], readouts: [], unread: [0] });
  });

  it("derives schedules whose detectors are deterministic, for random gauge groups", () => {
    const random = createRandom("gauge groups");
    const layerCounts = [];
    for (let trial = 0; trial < 150; trial++) {
      const letter = () => "IIXYZ"[random.below(5)];
      const generators = Array.from({ length: 7 }, () => Array.from({ length: 5 }, letter).join(""));
      const code = createCode({ n: 5, generators });
      try {
        layerCounts.push(checkSchedule(code).layers.length);
      } catch (error) {
        if (isGaugekitError(error, "not-applicable")) continue;
        throw error;
      }
      const { circuit } = measurementNoise(0, { rounds: 3 }).apply(code);
      expect(simulate(circuit, random)).not.toContain(true);
    }
    expect(layerCounts.length).toBeGreaterThan(50);
    expect(Math.max(...layerCounts)).toBeGreaterThan(2);
  });
});
