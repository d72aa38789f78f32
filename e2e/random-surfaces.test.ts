import { cubic } from "@gaugekit/code-cubic";
import { fiveSquares } from "@gaugekit/code-five-squares";
import { subsystemSurface } from "@gaugekit/code-subsystem-surface";
import { tscc } from "@gaugekit/code-tscc";
import { uniformRank3 } from "@gaugekit/code-uniform-rank3";
import { createKit, createRandom, createShot } from "@gaugekit/core";
import { decoders } from "@gaugekit/decoders";
import { colex, honeycomb, medial, square, squareOctagon, tiltedSquare, triangular } from "@gaugekit/lattices";
import { matching } from "@gaugekit/matching";
import { depolarizing, noise } from "@gaugekit/noise";
import { describe, expect, test } from "vitest";
import { anticommute, commutatorRank, commutators, groupOf, parse } from "./surfaces/dense.js";
import { facesAreTwoColourable, randomColex, randomMap, tripled } from "./surfaces/random-maps.js";

const kit = createKit([cubic, tscc, uniformRank3, fiveSquares, subsystemSurface, matching, decoders, noise]);
const SURFACES = Number(process.env.GAUGEKIT_SURFACES ?? 16);
const SHOTS = 5;

const degreesFrom = (random, choices, count) =>
  Array.from({ length: count }, () => choices[random.below(choices.length)]);

function anyMap(random) {
  const degrees = degreesFrom(random, [1, 2, 3, 4], 2 + random.below(2));
  const evenTotal = [...degrees, 4 - (degrees.reduce((sum, degree) => sum + degree) % 2)];
  return randomMap(random, evenTotal, random.below(2) ? "any" : "orientable");
}

function colexes(random, at) {
  if (at % 4 === 1) return colex(tripled(randomMap(random, [4], "any")));
  return at % 2 ? colex(anyMap(random)) : randomColex(random, 2 + 2 * random.below(16));
}

function evenGraphs(random, at) {
  if (at % 4 === 0) return medial(anyMap(random));
  if (at % 4 === 1) return tripled(randomMap(random, degreesFrom(random, [4], 1 + random.below(2)), "any"));
  return randomMap(
    random,
    degreesFrom(random, [4, 4, 6, 8], 1 + random.below(5)),
    ["any", "orientable", "same"][at % 3],
  );
}

function fourValentGraphs(random, at) {
  const graph = randomMap(random, degreesFrom(random, [4], 1 + random.below(at % 2 ? 20 : 6)), "opposite");
  return at % 2 ? graph : tripled(graph);
}

const hypergraphParameters = (qubitsPerEdge, gaugePerEdge) => (lattice) => {
  const { edgeCount: e, eulerCharacteristic: chi } = lattice;
  return [qubitsPerEdge * e, 1 + Number(facesAreTwoColourable(lattice)) - chi, gaugePerEdge * e - chi];
};

/** `papers` are the paper's decoders for the family; `parameters` gives n, k and r. */
const FAMILIES = {
  cubic: {
    draw: colexes,
    tilings: [honeycomb(3), squareOctagon(2)],
    parameters: ({ vertexCount: v }) => [v, 0, v / 2 - 1],
    papers: ["cubic-projection", "colored-matching"],
  },
  tscc: {
    draw: colexes,
    tilings: [honeycomb(3), squareOctagon(4)],
    parameters: ({ vertexCount: v, eulerCharacteristic: chi }) => [3 * v, 2 - chi, 2 * v - chi],
    papers: ["two-step"],
  },
  "uniform-rank3": {
    draw: evenGraphs,
    tilings: [square(1), square(3), square(4), triangular(2)],
    parameters: hypergraphParameters(6, 4),
    papers: ["two-step"],
    needsTwoColours: true,
  },
  "five-squares": {
    draw: evenGraphs,
    tilings: [square(1), square(2), square(3), triangular(2)],
    parameters: hypergraphParameters(10, 6),
    papers: ["five-squares-projection"],
    needsTwoColours: true,
  },
  "subsystem-surface": {
    draw: fourValentGraphs,
    tilings: [square(1), square(2), square(5), tiltedSquare(5)],
    parameters: ({ vertexCount: v, eulerCharacteristic: chi }) => [3 * v, 2 - chi, v - chi],
    papers: ["surface-projection"],
  },
};
const PAPER_DECODERS = Object.values(FAMILIES).flatMap(({ papers }) => papers);

/** Every chain that starts with this link. */
function chainsFrom({ name, needs }) {
  if (!needs) return [name];
  const inner = kit.list("baseDecoders").filter(({ definition }) => definition.solves === needs.kind);
  return inner.flatMap(({ definition }) => chainsFrom(definition).map((rest) => `${name}:${rest}`));
}

function denseCode(code) {
  const [generators, stabilizers, logicals] = ["generators", "stabilizers", "logicals"].map((list) =>
    code.gauge[list].toStrings().map(parse),
  );
  const errors = [...Array(code.n).keys()].flatMap((qubit) => ["X", "Y", "Z"].map((letter) => parse(letter + qubit)));
  const syndromes = errors.map((error) => commutators(error, stabilizers));
  const effects = new Set(errors.map((error, at) => syndromes[at] + commutators(error, logicals)));
  const correctsOneError = effects.size === new Set(syndromes).size && syndromes.every((bits) => bits.includes("1"));
  return { code, generators, stabilizers, logicals, syndromes, correctsOneError, group: groupOf(code.n, generators) };
}

/** Matching along symmetries may refuse a code so cramped that it cannot correct one error. */
function compileUnlessCramped(compile, chain, correctsOneError) {
  try {
    return compile();
  } catch (error) {
    if (error.code !== "not-applicable" || correctsOneError || PAPER_DECODERS.includes(chain.split(":")[0]))
      throw error;
  }
}

describe.each(Object.entries(FAMILIES))("%s on random surfaces", (family, spec) => {
  const drawn = Array.from({ length: SURFACES }, (_, at) => spec.draw(createRandom(family, at), at));
  const cases = [...drawn, ...spec.tilings].map((lattice) => denseCode(kit.code(family, { lattice })));

  test("the surfaces are of both kinds and of many genera", () => {
    expect(new Set(drawn.map(({ orientable }) => orientable)).size).toBe(2);
    expect(new Set(drawn.map(({ eulerCharacteristic }) => eulerCharacteristic)).size).toBeGreaterThan(3);
    const roomy = cases.slice(0, SURFACES).filter(({ correctsOneError }) => correctsOneError);
    expect(roomy.length).toBeGreaterThan(1);
    if (spec.needsTwoColours)
      expect(new Set(roomy.map(({ code }) => facesAreTwoColourable(code.lattice))).size).toBe(2);
  });

  test("n, k and r follow the formulas, and agree with dense algebra", () => {
    for (const { code, generators, group } of cases) {
      const r = commutatorRank(generators) / 2;
      expect([code.n, code.k, code.r]).toEqual([code.n, code.n - group.rank + r, r]);
      expect([code.n, code.k, code.r]).toEqual(spec.parameters(code.lattice));
    }
  });

  test("the stabilizers are central and complete", () => {
    for (const { code, generators, stabilizers, group } of cases) {
      expect(stabilizers.every(group.has)).toBe(true);
      expect(stabilizers.some((stabilizer) => generators.some((other) => anticommute(stabilizer, other)))).toBe(false);
      expect(groupOf(code.n, stabilizers).rank).toBe(group.rank - commutatorRank(generators));
    }
  });

  test("the family lists the whole centre itself", () => {
    const { definition } = kit.list("families").find((entry) => entry.definition.name === family);
    for (const { code, stabilizers } of cases) {
      expect(definition.build({ lattice: code.lattice, size: 0, options: {} }).stabilizers).toHaveLength(
        stabilizers.length,
      );
    }
  });

  test("the logicals are bare and pair up", () => {
    for (const { code, generators, logicals } of cases) {
      expect(logicals).toHaveLength(2 * code.k);
      for (const [at, logical] of logicals.entries()) {
        expect(commutators(logical, generators)).not.toContain("1");
        expect(commutators(logical, logicals)).toBe(logicals.map((_, other) => Number(other === (at ^ 1))).join(""));
      }
    }
  });

  test("a single-qubit error flips none or two nodes of a symmetry, or four of a double cover", () => {
    for (const { code, syndromes } of cases) {
      const twisted = spec.needsTwoColours && !facesAreTwoColourable(code.lattice);
      expect(code.symmetries.some(({ name }) => name === "cover")).toBe(Boolean(twisted));
      for (const { name, nodes } of code.symmetries) {
        const flipped = (syndrome) => nodes.filter((node) => node.filter((at) => syndrome[at] === "1").length % 2);
        const counts = new Set(syndromes.map((syndrome) => flipped(syndrome).length));
        expect(name === "cover" ? [0, 2, 4] : [0, 2]).toEqual(expect.arrayContaining([...counts]));
      }
    }
  });

  const definitions = kit.list("decoders").map(({ definition }) => definition);
  const isForeign = ({ name }) => PAPER_DECODERS.includes(name) && !spec.papers.includes(name);

  test.each(definitions.filter(isForeign).map(({ name }) => name))("%s refuses, and names the family", (name) => {
    const refusal = { code: "not-applicable", message: expect.stringContaining(`family is ${family}`) };
    expect(() => kit.decoder(name, cases[0].code, depolarizing(0.01))).toThrow(expect.objectContaining(refusal));
  });

  const chains = definitions.filter((definition) => !isForeign(definition)).flatMap(chainsFrom);
  test.each(chains)("%s gives the observed syndrome, and its fast verdict is the true one", (chain) => {
    const verdicts = new Set();
    for (const [at, { code, stabilizers, group, correctsOneError }] of cases.entries()) {
      // The other matchers share all but the last link, so a third of the surfaces is enough for them.
      if (/:(union-find|shortest-path)$/.test(chain) && at % 3 !== 1) continue;
      const compile = () => kit.decoder(chain, code, depolarizing(Math.min(0.2, (1 + (at % 4)) / code.n)));
      if (spec.papers.includes(chain.split(":")[0]) && spec.needsTwoColours && !facesAreTwoColourable(code.lattice)) {
        const refusal = { code: "not-applicable", message: expect.stringMatching(/2-colourable.* face \d+/) };
        expect(compile).toThrow(expect.objectContaining(refusal));
        continue;
      }
      const decoder = compileUnlessCramped(compile, chain, correctsOneError);
      if (!decoder) continue;
      const [random, shot] = [createRandom(family, at), createShot(decoder.noisyCode)];
      for (let count = 0; count < SHOTS; count++) {
        decoder.noisyCode.sample(random, shot);
        const correction = decoder.decode(shot.detectors);
        expect(commutators(parse(correction), stabilizers)).toBe(commutators(parse(shot.error), stabilizers));
        const recovered = group.has(parse(`${shot.error}*${correction}`));
        expect(decoder.predict(shot.detectors).equals(shot.observables), `surface ${at}`).toBe(recovered);
        verdicts.add(recovered);
      }
    }
    expect(verdicts).toEqual(new Set(family === "cubic" ? [true] : [true, false]));
  });
});
