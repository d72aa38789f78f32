import { createKit } from "@gaugekit/core";
import { decoders } from "@gaugekit/decoders";
import { matching } from "@gaugekit/matching";
import { depolarizing } from "@gaugekit/noise";
import { expect, test } from "vitest";
import { uniformRank3 } from "./index.js";

const kit = createKit([uniformRank3, matching, decoders]);

test("two-step decodes it without the family tscc", () => {
  const code = kit.code("uniform-rank3", { size: 4 });
  expect(kit.decoder("paper", code, depolarizing(0.01)).chain).toBe("two-step:restriction:mwpm");
});

test("with faces that are not 2-colourable the code exists, and two-step says why it refuses", () => {
  const code = kit.code("uniform-rank3", { size: 5 });
  expect([code.k, code.symmetries.map(({ name }) => name)]).toEqual([1, ["global", "cover"]]);
  expect(() => kit.decoder("paper", code, depolarizing(0.01))).toThrow(/not 2-colourable.*face \d+.*Use symmetry/);
});

test("a vertex of odd degree, or of degree 2, is named by the user's label", () => {
  const build = (faces) => () => kit.code("uniform-rank3", { lattice: "faces", latticeOptions: { faces } });
  expect(
    build([
      [5, 6, 7],
      [5, 6, 7],
    ]),
  ).toThrow("vertex 5 has degree 2");
  expect(
    build([
      [5, 6, 7],
      [5, 6, 8],
      [5, 7, 8],
      [6, 7, 8],
    ]),
  ).toThrow("vertex 5 has degree 3");
});
