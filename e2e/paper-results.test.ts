import { fiveSquares } from "@gaugekit/code-five-squares";
import { subsystemSurface } from "@gaugekit/code-subsystem-surface";
import { tscc } from "@gaugekit/code-tscc";
import { uniformRank3 } from "@gaugekit/code-uniform-rank3";
import { createKit, createRandom, Pauli } from "@gaugekit/core";
import { decoders } from "@gaugekit/decoders";
import { square, triangular } from "@gaugekit/lattices";
import { matching } from "@gaugekit/matching";
import { depolarizing } from "@gaugekit/noise";
import { createSimulator } from "@gaugekit/simulate/portable";
import { describe, expect, test } from "vitest";
import { colexOf, randomMap } from "./surfaces/random-maps.js";

const kit = createKit([tscc, uniformRank3, fiveSquares, subsystemSurface, matching, decoders]);

describe("a uniform rank-3 code with 2-colourable faces", () => {
  const drawn = [1, 2, 3, 4].map((seed) => randomMap(createRandom(seed), [4, 6, 4, 8], "same"));

  test.each([square(4), triangular(3), ...drawn])(
    "is the TSCC of its contraction, up to X ↔ Y on some faces: %#",
    (lattice) => {
      const uniform = kit.code("uniform-rank3", { lattice });
      const { contraction } = uniform.structure;
      const expanded = kit.code("tscc", { lattice: colexOf(contraction.neighbours) });
      const { faces, faceOf } = expanded.structure.contraction;
      // The flags of vertex v are 6v to 6v + 5, two to each of the contraction's face colours.
      const colourOf = (vertex, colour) => faces[expanded.lattice.faceOf[6 * vertex + 2 * colour]].colour;

      const image = new Map();
      for (const [vertex, qubits] of uniform.rank3Edges.entries()) {
        for (const colour of [0, 1, 2]) {
          const face = uniform.gauge.stabilizers.termsAt(2 * contraction.faceOf[colour][vertex]);
          image.set(
            qubits.find((qubit) => face.some(([other]) => other === qubit)),
            3 * vertex + colourOf(vertex, colour),
          );
        }
      }
      expect(new Set(image.values()).size).toBe(expanded.n);

      const links = new Set(expanded.gauge.generators.toStrings());
      const moved = (terms, letter) =>
        String(
          Pauli.fromTerms(
            expanded.n,
            terms.map(([qubit]) => [image.get(qubit), letter]),
          ),
        );
      const swapped = new Map();
      const images = [...uniform.gauge.generators].map((generator) => {
        const terms = generator.terms();
        const [[qubit, letter]] = terms;
        if (letter === "Z") return moved(terms, letter);
        const face = faceOf[image.get(qubit) % 3][Math.floor(image.get(qubit) / 3)];
        if (!swapped.has(face)) swapped.set(face, !links.has(moved(terms, letter)));
        return moved(terms, swapped.get(face) === (letter === "X") ? "Y" : "X");
      });
      expect(new Set(images)).toEqual(links);
    },
  );
});

describe("the paper's decoders", () => {
  function failureRate(family, chain, size, p, shots) {
    const decoder = kit.decoder(chain, kit.code(family, { size }), depolarizing(p));
    return createSimulator(decoder).run({ seed: 1, from: 0, to: shots }).errors / shots;
  }

  test.each([
    ["tscc", "two-step:restriction", 0.0175, [4, 8, 16]],
    ["tscc", "two-step:projection", 0.0175, [4, 8, 16]],
    ["five-squares", "paper", 0.015, [4, 12]],
    ["subsystem-surface", "paper", 0.093, [6, 24]],
  ])("%s under %s is below threshold at p = %f", (family, chain, p, sizes) => {
    const rates = sizes.map((size) => failureRate(family, chain, size, p, 3000));
    for (let at = 1; at < rates.length; at++) expect(rates[at]).toBeLessThan(rates[at - 1]);
  });

  test.each([
    ["tscc", 8, 0.02, 0.227],
    ["five-squares", 8, 0.01, 0.159],
    ["subsystem-surface", 12, 0.08, 0.237],
  ])("%s of size %i at p = %f is near the reference rate %f, or better", (family, size, p, reference) => {
    // Three standard errors of the difference between two such runs.
    expect(failureRate(family, "paper", size, p, 4000)).toBeLessThan(reference + 0.03);
  });
});
