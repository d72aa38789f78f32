import { readFileSync } from "node:fs";
import { createKit } from "@gaugekit/core";
import { describe, expect, it } from "vitest";
import { codeFileSchema, custom } from "./index.js";

const kit = createKit([custom]);
const build = (options) => kit.code("custom", { options });
const parametersOf = ({ n, k, r }) => [n, k, r];
const FOUR_QUBIT = ["X0*X1", "X2*X3", "Z0*Z2", "Z1*Z3"];

describe("the family custom", () => {
  it("ships the schema that it checks", () => {
    expect(JSON.parse(readFileSync(new URL("../schemas/code.schema.json", import.meta.url), "utf8"))).toEqual(
      codeFileSchema,
    );
  });

  it("reads dense, sparse and signed Paulis alike, and counts the qubits", () => {
    for (const gauge of [FOUR_QUBIT, ["XXII", "__XX", "+Z_Z_", "-IZIZ"], ["I", " X0 * X1", "IIXX", "Z2*Z0", "Z1*Z3"]]) {
      const code = build({ gauge });
      expect(parametersOf(code)).toEqual([4, 1, 1]);
      expect(code.gauge.stabilizers.toStrings()).toEqual(["X0*X1*X2*X3", "Z0*Z1*Z2*Z3"]);
    }
  });

  it("takes idle qubits when n is given", () => {
    expect(parametersOf(build({ n: 6, gauge: FOUR_QUBIT }))).toEqual([6, 3, 1]);
    expect(parametersOf(build({ n: 2, gauge: [] }))).toEqual([2, 2, 0]);
  });

  it("keeps given stabilizers and logicals, and completes the stabilizers", () => {
    const { gauge } = build({ gauge: FOUR_QUBIT, stabilizers: ["YYYY"], logicals: ["IXIX", "IIZZ"] });
    expect(gauge.stabilizers.toStrings()).toEqual(["Y0*Y1*Y2*Y3", "X0*X1*X2*X3"]);
    expect(gauge.logicals.toStrings()).toEqual(["X1*X3", "Z2*Z3"]);
  });

  it("builds its schema's example, which is not CSS", () => {
    const notes = { $schema: "code.schema.json", version: 1, description: "a note" };
    expect(parametersOf(build({ ...codeFileSchema.examples[0], ...notes }))).toEqual([5, 1, 0]);
  });

  it("takes its size, schedule and gate order from the file", () => {
    const schedule = [
      [0, 1],
      [2, 3],
      [2, 3],
    ];
    const gateOrder = [
      [1, 0],
      [2, 3],
      [2, 0],
      [1, 3],
    ];
    const code = build({ gauge: FOUR_QUBIT, size: 2, schedule, gateOrder });
    expect([code.spec.size, code.schedule(), code.gateOrder]).toEqual([
      2,
      { layers: schedule, derive: true },
      gateOrder,
    ]);
    expect(build({ gauge: FOUR_QUBIT })).toMatchObject({ schedule: undefined, gateOrder: undefined });
    expect(() => kit.code("custom", { size: 3, options: { gauge: FOUR_QUBIT, size: 2 } })).toThrow("size 2, not 3");
  });

  it.each([
    [{ gauge: ["XX"], size: 2.5 }, /size must be integer/],
    [{ gauge: ["XX"], schedule: [[0], [-1]] }, /schedule\[1\]\[0\] must be >= 0/],
    [{ gauge: ["XX"], schedule: [0] }, /schedule\[0\] must be array/],
    [{}, /required property 'gauge'/],
    [{ gauge: "XX" }, /gauge must be array/],
    [{ gauge: ["XX", 3] }, /gauge\[1\] must be string/],
    [{ gauge: ["XX"], stabilisers: [] }, /Did you mean "stabilizers"/],
    [{ gauge: ["XX"], version: 2 }, /version must be 1/],
    [{ gauge: ["XX"], n: 0 }, /n must be >= 1/],
    [{ gauge: [] }, /No operator names a qubit/],
    [{ gauge: ["xx"] }, /Gauge generator 0: Cannot read "xx"/],
    [{ gauge: ["X1*X2", "Z1*Z2"] }, /No operator acts on qubit 0.*counted from 0/],
    [{ gauge: ["XXX", "ZZ"] }, /Gauge generator 1: .* 2 letters, but there are 3 qubits/],
    [{ gauge: ["X0*X2"], n: 2 }, /Gauge generator 0: X2 names no qubit/],
    [{ gauge: ["X0*X99999999999"] }, /past the limit/],
    [{ gauge: ["X0"], n: 1e9 }, /past the limit/],
    [{ gauge: FOUR_QUBIT, stabilizers: ["XXII"] }, /Stabilizer 0 anticommutes with gauge generator 2/],
    [{ gauge: FOUR_QUBIT, stabilizers: ["ZZII"] }, /Stabilizer 0 is not a product of gauge generators/],
    [{ gauge: FOUR_QUBIT, logicals: ["XIXI"] }, /k = 1 and so 2 logicals, but 1/],
  ])("refuses %j", (options, message) => {
    expect(() => build(options)).toThrow(message);
  });
});
