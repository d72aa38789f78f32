import fc from "fast-check";
import { expect, test } from "vitest";
import { Bits } from "./bits.js";

const pairs = fc.array(fc.tuple(fc.boolean(), fc.boolean()), { maxLength: 700, size: "max" });
const onesOf = (list) => list.flatMap((bit, at) => (bit ? [at] : []));

test("agrees with an array of booleans", () => {
  fc.assert(
    fc.property(pairs, (list) => {
      const [a, b] = [0, 1].map((side) => Bits.fromOnes(list.length, onesOf(list.map((pair) => pair[side]))));
      expect(a.count()).toBe(list.filter(([x]) => x).length);
      expect(a.dot(b)).toBe(list.filter(([x, y]) => x && y).length % 2 === 1);
      expect(Bits.parse(a.toString()).equals(a)).toBe(true);
      a.xor(b);
      expect(a.ones()).toEqual(onesOf(list.map(([x, y]) => x !== y)));
      const written = new Int32Array(a.length + 4);
      expect([...written.subarray(0, a.writeOnes(written))]).toEqual(a.ones());
      a.clear();
      expect(a.isZero()).toBe(true);
    }),
    { seed: 1 },
  );
});

test("refuses bad text, positions and lengths", () => {
  expect(() => Bits.parse("012")).toThrow(/character 3/);
  expect(() => Bits.fromOnes(3, [3])).toThrow(/outside/);
  expect(() => new Bits(3).xor(new Bits(4))).toThrow(/Expected 3 bits/);
  expect(() => new Bits(-1)).toThrow(/whole number/);
});
