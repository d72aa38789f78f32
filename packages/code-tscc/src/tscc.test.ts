import { createKit, createRandom, createShot, Pauli } from "@gaugekit/core";
import { decoders } from "@gaugekit/decoders";
import { matching } from "@gaugekit/matching";
import { depolarizing } from "@gaugekit/noise";
import { expect, test } from "vitest";
import { tscc } from "./index.js";

const kit = createKit([tscc, matching, decoders]);
const code = kit.code("tscc", { size: 8 });
const decoder = kit.decoder("paper", code, depolarizing(0.05));

test("the paper decoder is two-step over restriction", () => {
  expect(decoder.chain).toBe("two-step:restriction:mwpm");
});

test("each face has an all-Z stabilizer, then one on its rank-3 edges", () => {
  const { faces } = code.structure.contraction;
  expect(code.gauge.stabilizers).toHaveLength(2 * faces.length);
  for (const [face, { colour, vertices }] of faces.entries()) {
    const operator = (letters) =>
      Pauli.parse(
        vertices
          .flatMap((vertex) => [...letters].map((letter, at) => letter + (3 * vertex + ((colour + at) % 3))))
          .join("*"),
        code.n,
      );
    expect(String(code.gauge.stabilizers.at(2 * face))).toBe(String(operator("Z")));
    expect(String(code.gauge.stabilizers.at(2 * face + 1))).toBe(String(operator("YYX")));
  }
});

test("the clean-up is one X on each face that fires, and all the rest is Z", () => {
  const [random, shot] = [createRandom(1), createShot(decoder.noisyCode)];
  const isW1 = (stabilizer) => stabilizer % 2 === 0;
  const letters = (operator) =>
    operator
      .terms()
      .map(([, letter]) => letter)
      .join("");
  for (let count = 0; count < 20; count++) {
    decoder.noisyCode.sample(random, shot);
    const { cleanUp, cleanedSyndrome, matchings, correction } = decoder.explain(shot.detectors);
    expect(letters(cleanUp)).toBe("X".repeat(shot.detectors.ones().filter(isW1).length));
    expect(cleanedSyndrome.ones().some(isW1)).toBe(false);
    expect(letters(correction.times(cleanUp))).toMatch(/^Z+$/);
    const anchored = matchings.flatMap(({ graph, defects }) => defects.ones().map((node) => graph.anchors[node]));
    expect(new Set(anchored)).toEqual(new Set(cleanedSyndrome.ones()));
  }
});

test.each(["restriction", "projection"])("two-step:%s corrects every single-qubit error at size 8", (inner) => {
  const chain = kit.decoder(`two-step:${inner}`, code, depolarizing(0.01));
  const errors = [...Array(code.n).keys()].flatMap((qubit) =>
    [..."XYZ"].map((letter) => Pauli.parse(letter + qubit, code.n)),
  );
  expect(errors.filter((error) => !code.gauge.contains(chain.decode(code.syndrome(error)).times(error)))).toEqual([]);
});
