import fc from "fast-check";
import { expect, test } from "vitest";
import { Pauli } from "../algebra/pauli.js";
import { baconShorGenerators } from "../testing/codes.js";
import { createGaugeGroup } from "./gauge-group.js";

const N = 4;
const everyPauli = Array.from({ length: 4 ** N }, (_, value) => {
  const pauli = new Pauli(N);
  pauli.bits.words[0] = value;
  return pauli;
});

function spanOf(operators) {
  const span = new Set([0]);
  for (const { bits } of operators) for (const member of [...span]) span.add(member ^ bits.words[0]);
  return span;
}

test("agrees with enumeration on random groups", () => {
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...everyPauli), { maxLength: 7 }), (generators) => {
      const gauge = createGaugeGroup({ n: N, generators });
      const group = spanOf(generators);
      const centre = [...group].filter((x) => generators.every((other) => other.commutesWith(everyPauli[x])));
      const s = Math.log2(centre.length);
      expect(spanOf(gauge.stabilizers)).toEqual(new Set(centre));
      expect(gauge.r).toBe((Math.log2(group.size) - s) / 2);
      expect(gauge.k).toBe(N - s - gauge.r);
      expect(everyPauli.map((pauli) => gauge.contains(pauli))).toEqual(everyPauli.map((_, x) => group.has(x)));
    }),
    { seed: 6, numRuns: 200 },
  );
});

test("finds the Bacon-Shor code's parameters, and an X and a Z logical", () => {
  const { k, r, logicals } = createGaugeGroup({ n: 25, generators: baconShorGenerators(5) });
  expect({ k, r }).toEqual({ k: 1, r: 16 });
  expect(logicals.toStrings().map((text) => text.replace(/[\d*]/g, ""))).toEqual(["XXXXX", "ZZZZZ"]);
});

test.each([
  [{ stabilizers: ["X0*X1"] }, /Stabilizer 0 anticommutes with gauge generator/],
  [{ stabilizers: ["X0*X2"] }, /Stabilizer 0 is not a product of gauge generators/],
  [{ logicals: ["X0*X2"] }, /2 logicals, but 1/],
  [{ logicals: ["X0*X2", "X1*X3"] }, /Logical 0 must anticommute with logical 1/],
  [{ logicals: ["X0", "Z0"] }, /Logical 0 anticommutes with gauge generator/],
  [{ n: 1e9 }, /past the limit/],
])("refuses %j", (operators, message) => {
  expect(() => createGaugeGroup({ n: 4, generators: baconShorGenerators(2), ...operators })).toThrow(message);
});
