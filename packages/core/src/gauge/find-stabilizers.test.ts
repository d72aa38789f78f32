import { describe, expect, it } from "vitest";
import { createRandom } from "../random.js";
import { createGaugeGroup } from "./gauge-group.js";

const range = (length) => Array.from({ length }, (_, at) => at);
const all = (letter, qubits) => qubits.map((qubit) => `${letter}${qubit}`).join("*");
const mostFlips = ({ stabilizers: { flips } }) => Math.max(...range(flips.rowCount).map((bit) => flips.rowWeight(bit)));
const weightsOf = ({ stabilizers }) => Array.from(stabilizers, (pauli) => pauli.weight());

function shuffled(items) {
  const random = createRandom("shuffle");
  return items
    .map((item) => [random.float(), item])
    .sort(([a], [b]) => a - b)
    .map(([, item]) => item);
}

function baconShor(size, [across, down] = "ZX") {
  const generators = range(size).flatMap((line) =>
    range(size - 1).flatMap((at) => [
      all(across, [line * size + at, line * size + at + 1]),
      all(down, [at * size + line, (at + 1) * size + line]),
    ]),
  );
  return { n: size * size, generators: shuffled(generators) };
}

/** Bravyi's code, with qubits at the points of a half-step grid but for the middles of faces. */
function subsystemSurface(size, closed) {
  const side = closed ? 2 * size : 2 * size + 1;
  const numbers = new Map();
  const qubit = (x, y) => {
    const key = (x % side) * side + (y % side);
    if (!numbers.has(key)) numbers.set(key, numbers.size);
    return numbers.get(key);
  };
  const generators = [];
  for (let x = 1; x < 2 * size; x += 2) {
    for (let y = 1; y < 2 * size; y += 2) {
      for (const corner of range(4)) {
        const [dx, dy] = [corner & 1 ? 1 : -1, corner & 2 ? 1 : -1];
        generators.push(all(dx === dy ? "X" : "Z", [qubit(x + dx, y + dy), qubit(x + dx, y), qubit(x, y + dy)]));
      }
    }
    if (closed) continue;
    generators.push(all("X", [qubit(x, 0), qubit(x + 1, 0)]), all("X", [qubit(x - 1, side - 1), qubit(x, side - 1)]));
    generators.push(all("Z", [qubit(0, x - 1), qubit(0, x)]), all("Z", [qubit(side - 1, x), qubit(side - 1, x + 1)]));
  }
  return { n: numbers.size, generators: shuffled(generators) };
}

describe("stabilizers found from gauge generators", () => {
  it.each([2, 3, 8, 50])("are neighbouring lines of Bacon-Shor at size %i", (size) => {
    const pairsOfLines = range(size - 1).flatMap((line) => [
      all(
        "X",
        range(2 * size).map((at) => line * size + at),
      ),
      all(
        "Z",
        range(size).flatMap((row) => [row * size + line, row * size + line + 1]),
      ),
    ]);
    expect(createGaugeGroup(baconShor(size)).stabilizers.toStrings().sort()).toEqual(pairsOfLines.sort());
  });

  it.each([
    ["every pair", (size) => range(size).flatMap((b) => range(b).map((a) => [a, b]))],
    ["each with the first", (size) => range(size - 1).map((b) => [0, b + 1])],
  ])("form graphs for Bacon-Shor when the generators join %s of a line's qubits", (_, pairsOf) => {
    const generators = range(6).flatMap((line) =>
      pairsOf(6).flatMap(([a, b]) => [`Z${6 * line + a}*Z${6 * line + b}`, `X${6 * a + line}*X${6 * b + line}`]),
    );
    const group = createGaugeGroup({ n: 36, generators });
    expect([group.k, group.r, mostFlips(group)]).toEqual([1, 25, 2]);
    expect(weightsOf(group)).toEqual(Array(10).fill(12));
  });

  it("do not depend on the local basis", () => {
    const lines = (letters) => createGaugeGroup(baconShor(7, letters)).stabilizers.toStrings().sort();
    expect(lines("YX")).toEqual(lines("ZX").map((text) => text.replaceAll("Z", "Y")));
  });

  it.each([2, 3, 12])("are all the faces of a toric subsystem surface code of size %i, the last included", (size) => {
    const group = createGaugeGroup(subsystemSurface(size, true));
    expect([group.k, group.r, mostFlips(group)]).toEqual([2, size * size, 2]);
    expect(weightsOf(group)).toEqual(Array(2 * size * size).fill(6));
  });

  it.each([2, 9])("form graphs on a planar subsystem surface code of size %i", (size) => {
    const group = createGaugeGroup(subsystemSurface(size, false));
    expect([group.k, group.r, mostFlips(group)]).toEqual([1, size * size, 2]);
    expect(weightsOf(group).sort()).toEqual([...Array(4 * size).fill(2), ...Array(2 * size * size).fill(6)]);
  });

  it("are the generators themselves, in order, where these commute", () => {
    const generators = ["X0*Z1*Z2*X3", "X1*Z2*Z3*X4", "X0*X2*Z3*Z4", "Z0*X1*X3*Z4", "Z0*Z1*X2*X4"];
    expect(createGaugeGroup({ n: 5, generators }).stabilizers.toStrings()).toEqual(generators);
  });

  it("follow the given ones and complete them with local ones", () => {
    const code = subsystemSurface(6, true);
    const faces = createGaugeGroup(code).stabilizers.toStrings();
    const given = faces.slice(20, 50).reverse();
    const completed = createGaugeGroup({ ...code, stabilizers: given }).stabilizers.toStrings();
    expect(completed.slice(0, given.length)).toEqual(given);
    expect(completed.sort()).toEqual(faces.sort());
  });

  it("are refused quickly where the generators all meet", () => {
    const generators = range(20_000).map((at) => `${"XZ"[at & 1]}0*X${at + 1}`);
    expect(() => createGaugeGroup({ n: 20_001, generators })).toThrow(/overlap too much/);
  });
});
