/** What users bring: codes that are none of the families, checks in any basis, error models, and base decoders. */
import { Bits, createCode, createDecodingModel, createKit, createRandom, definePlugin, Pauli } from "@gaugekit/core";
import { decoders, graphlikeView } from "@gaugekit/decoders";
import { formatDem, parseDecodingModel } from "@gaugekit/formats";
import { lattices } from "@gaugekit/lattices";
import { matching, mwpm } from "@gaugekit/matching";
import { depolarizing } from "@gaugekit/noise";
import { describe, expect, test } from "vitest";
import { failureRate, kit, shotsOf } from "./decoding/kit.js";
import { baconShor, bicycle, PUBLISHED, rotated } from "./decoding/published-codes.js";

const MATCHABLE = PUBLISHED.filter(({ name }) => /Bacon|heavy|rotated|XZZX/.test(name));
const rounds = (name, p) => kit.noise(name, p, { rounds: 3 });
const kitWith = (plugin, settings) => createKit([...kit.plugins, { id: "mine", core: "^0.1.0", ...plugin }], settings);

/** The faults that the decoder gets wrong when they occur alone. */
function missedFaults(decoder, { detectors, observables, probabilities }) {
  const rowOf = (matrix, fault) => Bits.fromOnes(matrix.columnCount, matrix.row(fault));
  return [...probabilities.keys()].filter((f) => !decoder.predict(rowOf(detectors, f)).equals(rowOf(observables, f)));
}

test.each(PUBLISHED)("$name has its published n and k", ({ code, n, k }) => {
  expect(code()).toMatchObject({ n, k });
});

describe("codes with boundaries", () => {
  test.each(MATCHABLE)("$name is matched, and every single fault corrected", ({ code }) => {
    const built = code();
    for (const noise of [depolarizing(0.01), rounds("measurement", 0.003)]) {
      const noisy = noise.apply(built);
      const decoder = kit.decoder("correlated", built, noisy);
      expect(missedFaults(decoder, noisy.faults())).toEqual([]);
      expect(decoder.warnings()).toEqual([]);
    }
  });

  test.each([rotated(3), baconShor(3)])("distance 3 is matched under circuit noise (%#)", (blueprint) => {
    expect(failureRate(kit.decoder("correlated", createCode(blueprint), rounds("circuit", 0.001)), 1000)).toBeLessThan(
      0.02,
    );
  });

  test.each([
    ["with a boundary", false],
    ["closed by the product of their nodes", true],
  ])("declared symmetries %s decode as found ones do", (_, closed) => {
    for (const blueprint of [rotated(3), rotated(5), baconShor(3), baconShor(5)]) {
      const found = createCode(blueprint);
      const symmetries = ["X", "Z"].map((name) => {
        const own = found.gauge.stabilizers.toStrings().flatMap((text, at) => (text[0] === name ? [at] : []));
        return { name, nodes: [...own.map((at) => [at]), ...(closed ? [own] : [])] };
      });
      for (const noise of [depolarizing(0.03), rounds("measurement", 0.005)]) {
        const noisy = noise.apply({ ...found, symmetries });
        expect(missedFaults(kit.decoder("correlated", noisy.code, noisy), noisy.faults())).toEqual([]);
      }
    }
  });
});

describe("checks in any basis", () => {
  /** An independent list of the same group, after many random multiplications. */
  function scrambled({ gauge }, seed) {
    const random = createRandom(seed);
    const rows = [...gauge.stabilizers];
    for (let step = 0; step < 5 * rows.length; step++) {
      const [a, b] = [random.below(rows.length), random.below(rows.length)];
      if (a !== b) rows[a] = rows[a].times(rows[b]);
    }
    return createCode({ n: gauge.n, generators: gauge.generators, stabilizers: rows, logicals: gauge.logicals });
  }

  test.each([
    ["Bacon-Shor 5", () => createCode(baconShor(5)), 0.04],
    ["Bacon-Shor 9", () => createCode(baconShor(9)), 0.03],
    ["rotated 7", () => createCode(rotated(7)), 0.1],
    ["the subsystem toric code", () => kit.code("subsystem-surface", { size: 5 }), 0.06],
    ["the TSCC", () => kit.code("tscc", { size: 4 }), 0.02],
  ])("%s decodes as well as in its own", (_, build, p) => {
    const code = build();
    const rateOn = (variant) => failureRate(kit.decoder("correlated", variant, depolarizing(p)), 1000);
    const own = rateOn(code);
    for (const seed of [1, 2]) expect(rateOn(scrambled(code, seed))).toBeLessThan(1.25 * own + 0.005);
  });

  test("row-reduced Bacon-Shor checks are matched in noisy rounds too", () => {
    const row = (letter, at) =>
      [0, 1, 2, 3, 4].map((step) => letter + (letter === "X" ? 5 * at + step : 5 * step + at));
    const stabilizers = [..."XZ"].flatMap((letter) =>
      [0, 1, 2, 3].map((at) => [...row(letter, at), ...row(letter, 4)].join("*")),
    );
    const code = createCode({ ...baconShor(5), stabilizers });
    for (const noise of [depolarizing(0.02), rounds("measurement", 0.005)]) {
      const noisy = noise.apply(code);
      expect(missedFaults(kit.decoder("correlated", code, noisy), noisy.faults())).toEqual([]);
    }
  });
});

describe("an error model without a code", () => {
  const noisy = depolarizing(0.04).apply(kit.code("tscc", { size: 4 }));
  const view = graphlikeView(noisy);
  const whole = createDecodingModel(view.model).faults();
  const coordinates = (detector) => [detector, 0, 0, view.graphOf[detector]];

  test.each([
    ["splits", formatDem(view.model)],
    ["coordinates", formatDem(whole, { coordinates })],
    ["faults alone", formatDem(whole)],
  ])("gives its graphs by its %s", (_, text) => {
    const decoder = kit.modelDecoder("correlated", parseDecodingModel(text));
    const image = (matrix, vector) =>
      Bits.parse(Array.from(matrix.rows(), (_row, at) => +matrix.dotRow(at, vector)).join(""));
    let failures = 0;
    for (const { detectors, observables } of shotsOf(noisy, 500)) {
      const predicted = decoder.predict(image(view.nodes, detectors));
      predicted.xor(image(view.observableShifts, detectors));
      if (!predicted.equals(observables)) failures++;
    }
    expect(failures / 500).toBeLessThan(failureRate(kit.decoder("correlated", noisy.code, noisy), 500) + 0.03);
  });

  test.each(["symmetry", "correlated", "precise", "bp-osd"])("%s never mixes two splits", (chain) => {
    const splits = "error(2e-6) D0 L0\nerror(1e-6) D0\nerror(0.2) D1 L0 ^ D0 L0\nerror(0.2) D1 ^ D0\n";
    for (const text of [splits, `${splits}error(1e-6) D0 D1\n`]) {
      expect(String(kit.modelDecoder(chain, parseDecodingModel(text)).predict(Bits.parse("11")))).toBe("0");
    }
  });

  test("of distance 2 is matched by its likelier edges, however many differ", () => {
    const model = parseDecodingModel("repeat 100 {\nerror(0.01) D0\nerror(0.02) D0 L0\nshift_detectors 1\n}\n");
    expect(String(kit.modelDecoder("symmetry", model).predict(Bits.fromOnes(100, [3, 50, 99])))).toBe("1");
  });

  test("takes a plugin that reads only the faults, and refuses one that reads the code", () => {
    const likeliest = (noisyCode) => ({ predict: (_, out) => out.set(0, noisyCode.faults().probabilities[0] > 0.5) });
    const mine = kitWith({
      decoders: [
        { name: "likeliest", summary: "", compile: likeliest },
        { name: "sized", summary: "", compile: ({ code }) => ({ predict: (_, out) => out.set(0, code.n > 1) }) },
      ],
    });
    const model = parseDecodingModel("error(0.9) D0 L0\n");
    expect(String(mine.modelDecoder("likeliest", model).predict(new Bits(1)))).toBe("1");
    for (const chain of ["sized", "two-step"]) expect(() => mine.modelDecoder(chain, model)).toThrow(/needs a code/);
    expect(() => mine.modelDecoder("paper", model)).toThrow(/no paper decoder/);
    expect(mine.decoder("sized", noisy.code, noisy).predict(new Bits(noisy.detectorCount)).get(0)).toBe(true);
  });
});

describe("the default decoder", () => {
  test("leaves matching where that loses distance, and says why", () => {
    const code = createCode(bicycle(6, 6));
    expect(kit.decoder("correlated", code, depolarizing(0.04)).warnings()).toEqual([
      expect.stringMatching(/loses distance/),
    ]);
    const decoder = kit.decoder("default", code, depolarizing(0.04));
    expect([decoder.chain, decoder.reason]).toEqual(["bp-osd", expect.stringMatching(/loses distance.*trial/)]);
    const error = Pauli.parse("Z3*Z4", code.n);
    expect(code.gauge.contains(decoder.decode(code.syndrome(error)).times(error))).toBe(true);
    expect(failureRate(decoder, 1000)).toBeLessThan(0.02);
  });

  const cases = PUBLISHED.flatMap(({ name, code, p, noisyP }) => [
    { name, code, noise: depolarizing(p), shots: 600 },
    { name: `${name} in noisy rounds`, code, noise: rounds("measurement", noisyP), shots: 200 },
  ]);

  test.each(cases)("fails on $name at most 1.2 times as often as the better rival", ({ code, noise, shots }) => {
    const noisy = noise.apply(code());
    const failuresOf = (decoder) => shots * failureRate(decoder, shots);
    const chosen = kit.decoder("default", noisy.code, noisy);
    const rival = chosen.chain === "bp-osd" ? "correlated" : "bp-osd";
    let rivalFailures = Infinity;
    try {
      rivalFailures = failuresOf(kit.decoder(rival, noisy.code, noisy));
    } catch (error) {
      expect(error.code).toBe("not-applicable");
    }
    expect(failuresOf(chosen)).toBeLessThan(1.2 * rivalFailures + 2 * Math.sqrt(rivalFailures) + 1);
  });

  test.each(["tscc", "uniform-rank3", "five-squares", "subsystem-surface"])("is correlated on %s", (family) => {
    const decoder = kit.decoder("default", kit.code(family, { size: 4 }), depolarizing(0.02));
    expect([decoder.chain, decoder.warnings()]).toEqual(["correlated:mwpm", []]);
  });
});

describe("a base decoder that returns a wrong solution", () => {
  const code = kit.code("subsystem-surface", { size: 4 });
  const syndrome = code.syndrome(Pauli.parse("Y3", code.n));
  const noEdges = { compile: () => ({ decode: (_, solution) => solution.clear(), predict: (_, out) => out.clear() }) };

  test.each(["symmetry", "correlated", "precise", "paper"])("is an error under %s", (chain) => {
    for (const base of [noEdges, { ...mwpm, ...noEdges }]) {
      const decoder = kit.decoder([chain, base], code, depolarizing(0.01));
      expect(() => decoder.predict(syndrome)).toThrow(/wrong solution/);
      expect(() => decoder.decode(syndrome)).toThrow(/wrong solution/);
    }
  });

  test("is an error for an error model too", () => {
    const decoder = kit.modelDecoder(["symmetry", noEdges], parseDecodingModel("error(0.1) D0 L0\n"));
    expect(() => decoder.predict(Bits.parse("1"))).toThrow(/wrong solution/);
  });
});

describe("an app's overrides", () => {
  test("replace a lattice under every family that is built on it", () => {
    const square = lattices.lattices.find(({ name }) => name === "square");
    const doubled = kitWith(
      {},
      { replace: { lattices: [{ ...square, build: (size) => square.build(2 * size, {}) }] } },
    );
    for (const family of ["subsystem-surface", "five-squares"]) {
      expect(doubled.code(family, { size: 2 }).n).toBe(kit.code(family, { size: 4 }).n);
    }
    expect(() => kitWith({}, { replace: { lattices: [{ ...square, name: "squared" }] } })).toThrow(/Unknown lattice/);
  });

  test("replace the default matcher in every chain, and in no other kit", () => {
    const quick = kitWith({}, { defaultLinks: { "matching-graph": "union-find" } });
    const code = kit.code("tscc", { size: 2 });
    const chains = (from) =>
      ["paper", "symmetry", "symmetry:mwpm"].map((chain) => from.decoder(chain, code, depolarizing(0.01)).chain);
    expect(chains(quick)).toEqual(["two-step:restriction:union-find", "symmetry:union-find", "symmetry:mwpm"]);
    expect(chains(kit)[1]).toBe("symmetry:mwpm");
    expect(() => createKit([decoders, matching], { defaultLinks: { graph: "mwpm" } })).toThrow(/kind of problem/);
  });
});

test("a plugin's schedule is offered on every code, built on first use", () => {
  const schedule = { name: "one-by-one", summary: "", build: (code) => ({ layers: [[code.n]] }) };
  const mine = kitWith(definePlugin({ id: "mine", core: "^0.1.0", schedules: [schedule] }));
  expect(mine.code("subsystem-surface", { size: 2 }).schedules["one-by-one"]()).toEqual({ layers: [[12]] });
  expect(mine.list("schedules")).toEqual([{ plugin: "mine", definition: schedule }]);
});
