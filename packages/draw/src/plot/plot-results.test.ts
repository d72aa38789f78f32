import { NO_COUNTS, type TaskResult } from "@gaugekit/simulate/portable";
import { describe, expect, it } from "vitest";
import { outlinesOf, readSvg, textsOf } from "../testing/read-svg.js";
import { plotResults } from "./plot-results.js";

function result(size: number, p: number, errors: number, more: Partial<TaskResult> = {}): TaskResult {
  return { ...NO_COUNTS, shots: 1000, errors, decoder: "d", strongId: "id", metadata: { size, p }, ...more };
}

/** Reads a position back through the first and last labels of an axis, as a reader would. */
function readAxis(svg: string, axis: "x" | "y", isLog = false) {
  const anchor = axis === "x" ? "middle" : "end";
  const ticks = readSvg(svg)
    .filter(({ attributes }) => attributes["text-anchor"] === anchor)
    .map(({ attributes, text }) => ({
      at: Number(attributes[axis]) - (axis === "y" ? 4 : 0),
      value: Number(text.replace(/^10−/, "1e-")),
    }))
    .filter(({ value }) => value > 0)
    .map(({ at, value }) => ({ at, value: isLog ? Math.log(value) : value }));
  const [first, last] = [ticks[0], ticks[ticks.length - 1]];
  return (at: number) => {
    const value = first.value + ((at - first.at) / (last.at - first.at)) * (last.value - first.value);
    return isLog ? Math.exp(value) : value;
  };
}

const CROSSING = [4, 8, 16].flatMap((size) =>
  [0.01, 0.015, 0.0175, 0.02, 0.0225, 0.025, 0.03].map((p) =>
    result(size, p, Math.round(750 / (1 + Math.exp(-1.2 * (p / 0.02 - 1) * size ** (2 / 3))))),
  ),
);

describe("plotResults", () => {
  it.each(["linear", "log"] as const)("puts points and Wilson intervals where the %s axes say", (scale) => {
    const svg = plotResults([result(4, 0.001, 10), result(4, 0.02, 100)], { xScale: scale, yScale: scale });
    const [x, y] = (["x", "y"] as const).map((axis) => readAxis(svg, axis, scale === "log"));
    const [[, point]] = outlinesOf(svg, "line");
    expect(x(point[0])).toBeCloseTo(2, 2);
    expect(y(point[1])).toBeCloseTo(0.1, 3);
    const [[low, high]] = outlinesOf(svg, "intervals");
    expect(y(low[1])).toBeCloseTo(0.00544, 4);
    expect(y(high[1])).toBeCloseTo(0.01831, 4);
  });

  it("draws a point without failures as an upper bound, off the line, and keeps p = 0 on a log axis", () => {
    const results = [result(4, 0, 0), result(4, 0.01, 1), result(4, 0.02, 300)];
    const svg = plotResults(results, { xScale: "log", yScale: "log" });
    const [[bound]] = outlinesOf(svg, "bounds");
    expect(readAxis(svg, "y", true)(bound[1])).toBeCloseTo(3.8415 / 1003.8415, 4);
    expect(outlinesOf(svg, "line")[0]).toHaveLength(2);
    expect(svg).toContain("axis-break");
    expect(textsOf(svg)).toContain("0");
  });

  it("marks a planted threshold, and none where curves do not cross", () => {
    const svg = plotResults(CROSSING);
    expect(readAxis(svg, "x")(outlinesOf(svg, "threshold")[0][0][0])).toBeCloseTo(2, 1);
    expect(textsOf(svg).join("\n")).toMatch(/threshold (2\.0|1\.99)\d*% \(95%: 1\.9\d* to 2\.[01]\d*\)/);
    const apart = plotResults(CROSSING.filter(({ metadata }) => (metadata.p as number) < 0.02));
    expect(outlinesOf(apart, "threshold")).toEqual([]);
    expect(textsOf(apart).join(" ")).toContain("No crossing");
  });

  it("gives each decoder a panel in the order of the results, and each size one colour", () => {
    const results = [result(4, 0.01, 5, { decoder: "z" }), result(8, 0.01, 5, { decoder: "z" }), result(8, 0.01, 2)];
    const svg = plotResults(results, { threshold: false });
    expect(textsOf(svg).filter((text) => ["z", "d"].includes(text))).toEqual(["z", "d"]);
    const [small, large, again] = readSvg(svg).filter(({ attributes }) => attributes.class === "curve");
    expect(again.attributes.stroke).toBe(large.attributes.stroke);
    expect(small.attributes.stroke).not.toBe(large.attributes.stroke);
  });

  it("shares the p axis among decoders, unless their ranges lie far apart", () => {
    const widths = (from: number, to: number) => {
      const others = [from, to].map((p) => result(4, p, 5, { decoder: "e" }));
      const svg = plotResults([result(4, 0.01, 5), result(4, 0.02, 5), ...others]);
      return outlinesOf(svg, "line").map(([first, last]) => last[0] - first[0]);
    };
    expect(widths(0.01, 0.03)).toEqual([150, 300]);
    expect(widths(0.05, 0.06)).toEqual([300, 300]);
  });

  it("plots a custom count, and nothing for a decoder that does not keep it", () => {
    const counted = [100, 250].map((fixups, at) => result(4, (at + 1) / 100, 0, { customCounts: { fixups } }));
    const svg = plotResults([...counted, result(4, 0.01, 0, { decoder: "other" })], { count: "fixups" });
    expect(readAxis(svg, "y")(outlinesOf(svg, "line")[0][1][1])).toBeCloseTo(0.25, 3);
    expect(outlinesOf(svg, "bounds")).toEqual([]);
    expect(textsOf(svg)).toContain("This decoder records no fixups.");
    expect(() => plotResults(counted, { count: "fixup" })).toThrow(/Did you mean "fixups"/);
  });

  it.each([
    ["only p = 0", [result(4, 0, 0)]],
    ["one point", [result(4, 0.01, 3)]],
    ["nothing but failures", [result(4, 1, 1000), result(8, 1, 1000)]],
    ["rates far apart", [result(4, 1e-14, 1, { shots: 1e15 }), result(4, 0.5, 900)]],
  ])("labels both axes with %s", (_, results) => {
    for (const scale of ["linear", "log"] as const) {
      const svg = plotResults(results, { xScale: scale, yScale: scale });
      expect(svg).not.toMatch(/NaN|Infinity|undefined/);
      expect(readSvg(svg).filter(({ attributes }) => attributes["text-anchor"] === "end").length).toBeGreaterThan(1);
    }
  });

  it("keeps names from a file as text", () => {
    const decoder = '</text><a href="x">&';
    const svg = plotResults([result(4, 0.01, 3, { decoder, metadata: { p: 0.01, family: "<b>" } })], { title: "<i>" });
    expect(textsOf(svg)).toEqual(expect.arrayContaining([decoder, "<b>", "<i>"]));
  });

  it("refuses no data, and more panels than can be read", () => {
    expect(() => plotResults([result(4, 0.01, 0, { shots: 0 })])).toThrow(/nothing to plot/);
    const many = Array.from({ length: 49 }, (_, at) => result(4, 0.01, 1, { decoder: `d${at}` }));
    expect(() => plotResults(many)).toThrow(/at most 48 panels/);
  });
});

describe("plots for a paper", () => {
  const memory = (decoder: string, factor = 1) =>
    [3, 5, 7].flatMap((d) =>
      [0.001, 0.002].map((p) =>
        result(d, p, (factor * p * 1e5) / (d - 2), { decoder, metadata: { d, p, r: 10, b: "X" } }),
      ),
    );

  it("puts the size on the x axis, and rates per round on the y axis", () => {
    const svg = plotResults(memory("a"), { x: "size", per: "round", yScale: "linear" });
    const [[first, , last]] = outlinesOf(svg, "line");
    expect([first, last].map(([x]) => readAxis(svg, "x")(x))).toEqual([expect.closeTo(3), expect.closeTo(7)]);
    expect(readAxis(svg, "y")(first[1])).toBeCloseTo((1 - 0.8 ** 0.1) / 2, 4);
    expect(textsOf(svg)).toEqual(expect.arrayContaining(["p = 0.1%", "Logical failure rate per round"]));
  });

  it("says that it leaves out saturated points, and refuses rates per round without rounds", () => {
    const svg = plotResults(memory("a", 2.5), { per: "round", threshold: false });
    expect(textsOf(svg)).toContain("1 saturated point has no rate per round.");
    expect(() => plotResults(CROSSING, { per: "round" })).toThrow(/--rounds-key/);
  });

  it("overlays decoders, each with its own dashes", () => {
    const svg = plotResults([...memory("a"), ...memory("b", 2)], { overlay: true, threshold: false });
    const lines = readSvg(svg).filter(({ attributes }) => attributes.class === "line");
    expect(lines.map(({ attributes }) => "stroke-dasharray" in attributes)).toEqual([
      false,
      false,
      false,
      true,
      true,
      true,
    ]);
    expect(textsOf(svg).filter((text) => text === "Logical failure rate")).toHaveLength(1);
  });

  it("takes the user's labels, and tells of one that matches nothing", () => {
    const warnings = [];
    const labels = { a: "Ours", "d = 3": "small", "10 rounds": "", absent: "x" };
    const options = { labels, xLabel: "Noise", yLabel: "Loss", notes: false, onWarning: (text) => warnings.push(text) };
    const texts = textsOf(plotResults(memory("a:mwpm"), options));
    expect(texts).toEqual(expect.arrayContaining(["Ours", "small", "X basis", "Noise", "Loss"]));
    expect(texts.join()).not.toMatch(/No crossing|mwpm/);
    expect(warnings).toEqual([expect.stringMatching(/No crossing/), expect.stringMatching(/"absent"/)]);
  });
});
