import { type Code, createCode, Pauli, type Point } from "@gaugekit/core";
import { polygonContains } from "d3-polygon";
import { describe, expect, it } from "vitest";
import { between, minus, norm } from "../geometry/points.js";
import { baconShor, compass } from "../testing/codes.js";
import { outlinesOf, readSvg, textsOf } from "../testing/read-svg.js";
import { createDrawing } from "./drawing.js";
import { drawCode } from "./figures.js";
import { buildDrawableCode } from "./size-limit.js";

/** How many links show inside the cell, counting each piece as its share of a link. */
function visibleLinks(svg: string, name: string) {
  const [cell] = outlinesOf(svg, "cell");
  const samples = outlinesOf(svg, name).flatMap(([from, to]) =>
    Array.from({ length: 100 }, (_, at) => between(from, to, (at + 0.5) / 100) as [number, number]),
  );
  return samples.filter((sample) => polygonContains(cell, sample)).length / 100;
}

describe("drawCode", () => {
  it.each<[string, number, Point, Point]>([
    ["square", 5, [1, 0], [0, 1]],
    ["skew", 4, [1, 0], [0.5, 0.9]],
    ["tilted", 3, [3, 2], [-2, 3]],
    ["smallest", 2, [1, 0], [0, 1]],
  ])("shows every link once, at its own length, on a %s torus", (_, size, across, up) => {
    const svg = drawCode(compass(size, across, up));
    expect(outlinesOf(svg, "qubits")).toHaveLength(size * size);
    for (const name of ["link-X", "link-Z"]) {
      expect(visibleLinks(svg, name)).toBeCloseTo(size * size, 1);
      const lengths = outlinesOf(svg, name).map(([from, to]) => norm(minus(to, from)));
      expect(Math.max(...lengths) - Math.min(...lengths)).toBeLessThan(0.3);
      expect(new Set(outlinesOf(svg, name).map(String)).size).toBe(lengths.length);
    }
  });

  it("tells Pauli types apart without colour, and styles a mixed link by its ends", () => {
    const svg = drawCode(createCode({ n: 4, generators: ["X0*X1", "Y1*Y2", "Z2*X3"] }));
    const links = readSvg(svg).filter(({ attributes }) => attributes.class?.startsWith("link-"));
    expect(new Set(links.map(({ attributes }) => attributes["stroke-dasharray"])).size).toBe(3);
    const qubits = outlinesOf(svg, "qubits").flat();
    expect(outlinesOf(svg, "link-Z")[0][0]).toEqual(qubits[2]);
    expect(outlinesOf(svg, "link-X")[1][1]).toEqual(qubits[3]);
  });

  it("draws rank-3 edges in place of their ZZ links, areas, and stars for mixed generators", () => {
    const generators = ["Z0*Z1", "Z1*Z2", "Z0*Z2", "X1*X2*X3", "X0*Y1*Z2*X3", "Y0*Y1*Z2*X3"];
    const layout = { positions: Float64Array.of(0, 0, 1, 0, 0, 1, 1, 1) };
    const svg = drawCode(createCode({ n: 4, generators, layout, rank3Edges: [[0, 1, 2]] }));
    expect(["rank-3", "area-X", "link-Z"].map((name) => outlinesOf(svg, name).length)).toEqual([1, 1, 2]);
    expect(new Set(outlinesOf(svg, "hubs").map(String)).size).toBe(2);
  });

  it("letters the qubits of a stabilizer or a logical", () => {
    const code = baconShor(3);
    const letters = (svg: string) => readSvg(svg).find(({ attributes }) => attributes.class === "operator")?.text;
    const spelt = (pauli: Pauli) => String(pauli).replace(/[\d*]/g, "");
    expect(letters(drawCode(code, { stabilizer: 3 }))).toBe(spelt(code.gauge.stabilizers.at(3)));
    expect(letters(drawCode(code, { logical: 1 }))).toBe(spelt(code.gauge.logicals.at(1)));
    expect(() => drawCode(code, { logical: 2 })).toThrow(/no logical 2: the code has 2 logicals/);
    expect(() => drawCode(code, { stabilizer: 0, logical: 0 })).toThrow(/not both/);
  });

  it("keeps a title as text", () => {
    const svg = drawCode(baconShor(2), { title: '<script>"&\u0000\ud800</script>' });
    expect(textsOf(svg)[0]).toBe('<script>"&\ufffd\ufffd</script>');
  });

  it("draws one qubit, and qubits that all lie in one place", () => {
    const heap = createCode({ n: 2, generators: ["X0*X1"], layout: { positions: new Float64Array(4) } });
    for (const code of [createCode({ n: 1, generators: [] }), heap]) expect(drawCode(code)).not.toMatch(/NaN|Infinity/);
  });

  it("refuses a broken layout", () => {
    const withLayout = (layout: Code["layout"]) => () => drawCode({ ...baconShor(2), layout });
    expect(withLayout({ positions: new Float64Array(6) })).toThrow(/8 finite coordinates/);
    expect(
      withLayout({
        positions: new Float64Array(8),
        periods: [
          [1, 1],
          [2, 2],
        ],
      }),
    ).toThrow(/not parallel/);
  });
});

describe("createDrawing", () => {
  it("says where each qubit is in the picture, and refuses another code's overlay", () => {
    const drawing = createDrawing(compass(4, [1, 0], [0.5, 0.9]));
    const svg = drawing.render().backdrop;
    const shift = /translate\((\S+) (\S+)\)/.exec(svg)?.slice(1).map(Number) as [number, number];
    outlinesOf(svg, "qubits").forEach(([point], qubit) => {
      expect(norm(minus(minus(drawing.qubits[qubit], shift), point))).toBeLessThan(0.2);
    });
    expect(() => drawing.render({ operator: { name: "error", pauli: new Pauli(3) } })).toThrow(/3 qubits/);
  });
});

describe("buildDrawableCode", () => {
  function build(size: number, built: number[] = []) {
    const code = (_: string, request?: { size?: number }) => {
      built.push(request?.size as number);
      return baconShor(request?.size as number);
    };
    return buildDrawableCode({ code }, { family: "bacon-shor", size }, 400);
  }

  it("holds the limit exactly", () => {
    expect(build(20).n).toBe(400);
    expect(() => build(21)).toThrow(/has 441 qubits.*limit is 400/);
  });

  it("refuses a far larger code without building it", () => {
    const built: number[] = [];
    expect(() => build(300, built)).toThrow(/about 90,000 qubits/);
    expect(built).toEqual([3, 4]);
  });
});
