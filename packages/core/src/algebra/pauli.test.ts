import fc from "fast-check";
import { expect, test } from "vitest";
import { Pauli } from "./pauli.js";
import { PauliList } from "./pauli-list.js";

const N = 37;
const dense = fc.array(fc.constantFrom(..."IXYZ"), { minLength: N, maxLength: N }).map((letters) => letters.join(""));
const clash = (a, b) => [...a].filter((x, at) => x !== "I" && b[at] !== "I" && x !== b[at]).length % 2 === 1;
const product = (a, b) => [...a].map((x, at) => "IXYZ"["IXYZ".indexOf(x) ^ "IXYZ".indexOf(b[at])]).join("");

test("agrees with letter-by-letter algebra", () => {
  fc.assert(
    fc.property(dense, dense, (a, b) => {
      const [left, right] = [Pauli.parse(a, N), Pauli.parse(b, N)];
      expect(left.commutesWith(right)).toBe(!clash(a, b));
      expect(left.weight()).toBe(a.replaceAll("I", "").length);
      expect(left.times(right).equals(Pauli.parse(product(a, b), N))).toBe(true);
      expect(Pauli.parse(left.toString(), N).equals(left)).toBe(true);
    }),
    { seed: 2 },
  );
});

test("a list's commutators are those of its operators", () => {
  fc.assert(
    fc.property(fc.array(dense), dense, (operators, error) => {
      const list = PauliList.from(N, operators);
      const expected = operators.flatMap((operator, at) => (clash(operator, error) ? [at] : []));
      expect(list.commutators(Pauli.parse(error, N)).ones()).toEqual(expected);
      expect([...PauliList.from(N, [error]).commutatorsWith(list).row(0)]).toEqual(expected);
    }),
    { seed: 3 },
  );
});

test.each([
  ["X0*Z2*Y3", "X0*Z2*Y3"],
  ["X_ZY", "X0*Z2*Y3"],
  ["+XIZY", "X0*Z2*Y3"],
  ["Y3 * X0", "X0*Y3"],
  ["X1*Z1", "Y1"],
  ["I", "I"],
])("reads %s", (text, expected) => {
  expect(Pauli.parse(text, 4).toString()).toBe(expected);
});

test.each([
  ["X4", /names no qubit/],
  ["XZ", /2 letters/],
  ["X0*", /Cannot read/],
  ["", /Cannot read/],
  ["X0 Z1", /Cannot read/],
])("refuses %j", (text, message) => {
  expect(() => Pauli.parse(text, 4)).toThrow(message);
});

test("a list names the operator at fault", () => {
  expect(() => PauliList.from(2, ["X0", "Q1"], "Generator")).toThrow(/^Generator 1: Cannot read "Q1"/);
});
