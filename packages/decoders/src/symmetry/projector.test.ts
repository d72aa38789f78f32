import { Bits, createRandom, SparseMatrix } from "@gaugekit/core";
import { expect, test } from "vitest";
import { Projector } from "./projector.js";

test.each([2, 32, 66, 200])("agrees with the matrices on %d detectors, shot after shot", (count) => {
  const random = createRandom(count);
  const matrixOf = (columns, rowOf) =>
    SparseMatrix.fromRows(
      columns,
      Array.from({ length: count }, (_, detector) => rowOf(detector)),
    );
  const images = [
    matrixOf(count / 2, (detector) => (random.below(3) ? [detector >>> 1] : [])),
    matrixOf(count / 2, () => [random.below(count / 2)]),
    matrixOf(45, () => Array.from({ length: random.below(7) }, () => random.below(45))),
    matrixOf(4, () => []),
  ].map((flips) => ({ flips, target: new Bits(flips.columnCount) }));
  const projector = new Projector(images);
  for (let shot = 0; shot < 20; shot++) {
    const detectors = Bits.fromOnes(
      count,
      Array.from({ length: random.below(count + 1) }, () => random.below(count)),
    );
    projector.project(detectors);
    for (const { flips, target } of images) {
      const expected = new Bits(target.length);
      flips.xorRows(detectors, expected);
      expect(target).toEqual(expected);
    }
  }
});
