import { describe, expect, it } from "vitest";
import { NO_COUNTS } from "../shots/counts.js";
import { groupCurves } from "./group.js";

function result(metadata: Record<string, unknown>, decoder = "a") {
  return {
    ...NO_COUNTS,
    shots: 10,
    errors: 2,
    discards: 1,
    customCounts: { fixes: 5 },
    decoder,
    strongId: "id",
    metadata,
  };
}

function grid(settings: (size: number, p: number) => object, decoder?: string) {
  return [8, 4, 16].flatMap((size) =>
    [0.02, 0.01].map((p) => result({ family: "f", noise: "m", size, n: size ** 2, p, ...settings(size, p) }, decoder)),
  );
}

function outline(results: ReturnType<typeof grid>) {
  return groupCurves(results).map(
    ({ label, decoder, curves }) => `${label}: ${decoder} ${curves.map(({ points }) => points.length)}`,
  );
}

describe("groupCurves", () => {
  it("orders sizes and rates, and leaves out discards", () => {
    const [{ curves }] = groupCurves(grid(() => ({})));
    expect(curves.map(({ size }) => size)).toEqual([4, 8, 16]);
    expect(curves[0]).toEqual({ size: 4, n: 16, points: [0.01, 0.02].map((p) => ({ p, shots: 9, errors: 2 })) });
  });

  it("keeps decoders and options apart, even where an option happens to equal a size or a rate", () => {
    const results = [...grid(() => ({ bias: 4 })), ...grid(() => ({ bias: 8 })), ...grid(() => ({ bias: 0.01 }), "b")];
    expect(outline(results)).toEqual(["0.01: b", "4: a", "8: a"].map((end) => `f, m noise, bias ${end} 2,2,2`));
  });

  it("keeps together settings that follow the size or p, beside a study in which they are fixed", () => {
    const following = grid((size, p) => ({ rounds: size, q: p }));
    const fixed = grid((_, p) => ({ rounds: 8, q: p })).filter(({ metadata }) => metadata.size !== 8);
    expect(outline([...following, ...fixed])).toEqual([
      "f, m noise, 8 rounds: a 2,2,2",
      "f, m noise, L rounds: a 2,2,2",
    ]);
  });

  it("reads the names that sinter's users give", () => {
    expect(outline([3, 5].map((d) => result({ d, r: 3 * d, p: 0.1 })))).toEqual(["3d rounds: a 1,1"]);
  });

  it("takes a custom count for the errors, and names what is missing", () => {
    expect(groupCurves([result({ p: 0 })], { count: "fixes" })[0].curves[0].points[0].errors).toBe(5);
    expect(() => groupCurves([result({ p: 0 })], { count: "fixs" })).toThrow(/Did you mean "fixes"/);
    expect(() => groupCurves([result({ d: 3 })])).toThrow(/key "p"/);
  });
});

describe("another tool's metadata", () => {
  const foreign = (settings, sizes = [3, 5, 7], rates = [0.008, 0.009, 0.011]) =>
    sizes.flatMap((d) => rates.map((p) => result({ d, p, ...settings(d, p) })));

  it.each([
    ["a qubit count", (d) => ({ q: 2 * d * d - 1 }), ""],
    ["an unknown count", (d) => ({ dets: d * (d * d - 1) }), ""],
    ["rounds", (d) => ({ r: d + 1 }), "d + 1 rounds"],
    ["other rounds", (d) => ({ rounds: 2 * d + 1 }), ""],
    ["multiples of p", (_, p) => ({ pm: 5 * p, pi: p / 10 }), "pi = 0.1p, pm = 5p"],
    ["a function of p", (_, p) => ({ leak: p * p }), ""],
    ["a path", (d, p) => ({ path: `v3/d${d}_p${p}.stim` }), ""],
    ["a seed for each point", (d, p) => ({ seed: Math.round(1e6 * Math.sin(d + p)) }), ""],
  ])("stays one study with %s, and splits on a key beside it", (_, settings, label) => {
    expect(outline(foreign(settings))).toEqual([`${label}: a 3,3,3`]);
    const both = ["X", "Z"].flatMap((b) => foreign((d, p) => ({ b, ...settings(d, p) })));
    expect(groupCurves(both).map(({ metadata, curves }) => [metadata.b, curves.length])).toEqual([
      ["X", 3],
      ["Z", 3],
    ]);
  });

  it("splits on the style, and not on the qubit counts that come with it", () => {
    const styles = [..."abcdefgh"].flatMap((style, at) => foreign((d) => ({ style, q: d * d + (at % 2) })));
    expect(outline(styles)).toEqual([..."abcdefgh"].map((style) => `style ${style}: a 3,3,3`));
  });

  it("keeps apart studies that share no rate, or no size", () => {
    const rates = [...foreign(() => ({ eta: 10 })), ...foreign(() => ({ eta: 100 }), undefined, [0.02, 0.03])];
    expect(outline(rates)).toEqual(["eta 10: a 3,3,3", "eta 100: a 2,2,2"]);
    const sizes = [...foreign(() => ({ eta: 10 }), [3, 5]), ...foreign(() => ({ eta: 100 }), [7, 9])];
    expect(outline(sizes)).toEqual(["eta 10: a 3,3", "eta 100: a 3,3"]);
  });

  it("has no doubt about a key that only comes with another", () => {
    const planar = ["X", "Z"].flatMap((c) => foreign(() => ({ c })));
    const toric = foreign((d) => ({ c: "toric", w: d }), [4, 6]);
    expect(groupCurves([...planar, ...toric]).map(({ warnings }) => warnings)).toEqual([[], [], []]);
  });

  it("tells two formulas apart", () => {
    const results = [1, 3].flatMap((factor) => foreign((d, p) => ({ r: factor * d, pm: (factor + 1) * p })));
    expect(outline(results)).toEqual(["pm = 2p, d rounds: a 3,3,3", "pm = 4p, 3d rounds: a 3,3,3"]);
  });

  it.each([(d) => ({ eta: 10 ** d }), (d) => ({ eta: { 3: 1, 5: 9, 7: 4 }[d] }), (d) => ({ eta: "abcdefgh"[d] })])(
    "names a key of which it cannot tell, and the flag that settles it",
    (settings) => {
      const sets = groupCurves(foreign(settings));
      expect(sets.map(({ warnings }) => warnings)).toEqual(Array(3).fill([expect.stringContaining("--ignore eta")]));
      expect(groupCurves(foreign(settings), { ignore: ["eta"] })).toMatchObject([{ warnings: [] }]);
    },
  );

  it("filters by value, and reads keys under the names given", () => {
    const results = ["X", "Y", "Z"].flatMap((b) =>
      [3, 5].map((w) => result({ b, w, rate: 0.01, t: 2 * w, size2: w * w })),
    );
    expect(() => groupCurves(results)).toThrow(/--p-key rate/);
    expect(groupCurves(results, { pKey: "rate" })[0].warnings.join()).toMatch(/--size-key w/);
    const names = { pKey: "rate", sizeKey: "w", roundsKey: "t", qubitsKey: "size2" };
    const sets = groupCurves(results, { ...names, where: { b: ["X", "Z"], rate: "1e-2", decoder: "a" } });
    expect(sets.map(({ label }) => label)).toEqual(["X basis, 2w rounds", "Z basis, 2w rounds"]);
    expect(sets[0].curves[1]).toMatchObject({ size: 5, qubits: 25, points: [{ p: 0.01, rounds: 10 }] });
    expect(() => groupCurves(results, { where: { b: "x" } })).toThrow(/values are X, Y, Z/);
    expect(() => groupCurves(results, { ignore: ["rat"] })).toThrow(/Did you mean "rate"/);
  });
});

describe("our own metadata", () => {
  const own = (settings) => grid((size, p) => ({ gaugekit: 1, k: 2, ...settings(size, p) }));

  it("make one series of code files, and two of two families of them", () => {
    const files = (name) =>
      own((size) => ({ family: "custom", code_name: `${name}-${size}`, code_gauge: `sha256:${name.length}${size}` }));
    expect(outline(files("colour"))).toEqual(["colour-⟨L⟩, m noise: a 2,2,2"]);
    expect(outline([...files("colour"), ...files("rotated")])).toHaveLength(2);
    const named = own((size) => ({ family: "custom", code_name: { 4: "small", 8: "gross", 16: "big" }[size] }));
    expect(outline(named)).toEqual(["custom code, m noise: a 2,2,2"]);
  });

  it("use the last version of a point, beside rows that are older than fingerprints", () => {
    const newer = { ...own(() => ({ fingerprint: "f", qubits: 99, observables: 4 }))[0], strongId: "new", errors: 7 };
    const [set, ...others] = groupCurves([...own(() => ({})), newer]);
    expect(others).toEqual([]);
    expect(set.curves[1].points[1]).toMatchObject({ shots: 9, errors: 7 });
    expect(set.warnings.join()).toMatch(/1 of the 6 points has results under several ids/);
  });

  it("leave defaults out of labels, but never make two labels the same", () => {
    const options = (iterations) => own(() => ({ code_badVariant: false, "decoder_bp-osd_maxIterations": iterations }));
    expect(outline(options(10))).toEqual(["f, m noise: a 2,2,2"]);
    const labels = (defaults) => groupCurves([...options(10), ...options(5)], { defaults }).map(({ label }) => label);
    expect(labels(undefined)).toEqual(["f, m noise, max iterations 5", "f, m noise, max iterations 10"]);
    const defaults = () => ({ code_badVariant: false, "decoder_bp-osd_maxIterations": 10 });
    expect(labels(defaults)).toEqual(["f, m noise", "f, m noise, max iterations 5"]);
  });

  it("make one series of hyperbolic codes, whose k varies", () => {
    const [{ curves }, ...others] = groupCurves(own((size) => ({ lattice: "hyperbolic", k: size < 16 ? 8 : 20 })));
    expect(others).toEqual([]);
    expect(curves.map(({ sizeIsIndex, observables }) => [sizeIsIndex, observables])).toEqual(
      [16, 16, 40].map((count) => [true, count]),
    );
  });
});
