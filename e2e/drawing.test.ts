import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { checkSchedule, circuits } from "@gaugekit/circuits";
import { cubic } from "@gaugekit/code-cubic";
import { fiveSquares } from "@gaugekit/code-five-squares";
import { subsystemSurface } from "@gaugekit/code-subsystem-surface";
import { tscc } from "@gaugekit/code-tscc";
import { uniformRank3 } from "@gaugekit/code-uniform-rank3";
import { createKit, createRandom, createShot, Pauli, type Point } from "@gaugekit/core";
import { decoders } from "@gaugekit/decoders";
import { createDrawing, drawCode, drawSchedule, drawShot, explainShot } from "@gaugekit/draw";
import { detectorSteps, detectorsOfPeriod } from "@gaugekit/draw/internal/code/schedule";
import { matching } from "@gaugekit/matching";
import { noise } from "@gaugekit/noise";
import { describe, expect, it } from "vitest";
import { outlinesOf, readSvg, textsOf } from "../packages/draw/src/testing/read-svg.js";
import { cliOutput, expectRefusal, scratchFolder } from "./support/index.js";

const kit = createKit([cubic, tscc, uniformRank3, fiveSquares, subsystemSurface, matching, decoders, noise, circuits]);
const words = (line: string) => line.split(" ");

function crossings(svg: string, areas: string[] = []) {
  const sides = areas
    .flatMap((name) => outlinesOf(svg, name))
    .flatMap((corners) => corners.map((corner, at) => [corner, corners[(at + 1) % corners.length]]));
  const links = [...sides, ...["link-X", "link-Y", "link-Z"].flatMap((name) => outlinesOf(svg, name))];
  const side = ([a, b]: Point[], c: Point) => (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
  const splits = (line: Point[], [c, d]: Point[]) => side(line, c) * side(line, d) < -100;
  return links.flatMap((a) => links.filter((b) => splits(a, b) && splits(b, a))).length;
}

describe("drawings", () => {
  it.each([
    ["cubic", "honeycomb", 3, 0],
    ["tscc", "square-octagon", 2, 16],
    ["tscc", "honeycomb", 3, 18],
    ["uniform-rank3", "triangular", 2, 24],
    ["five-squares", "square", 2, 16],
  ])("of %s on %s show every qubit and rank-3 edge, and no crossing links", (family, lattice, size, triangles) => {
    const code = kit.code(family, { lattice, size });
    const svg = drawCode(code);
    expect(new Set(outlinesOf(svg, "qubits").map(String)).size).toBe(code.n);
    // One that lies across the edge of the cell is drawn on both sides.
    expect(outlinesOf(svg, "rank-3").length).toBeGreaterThanOrEqual(triangles);
    expect(crossings(svg)).toBe(0);
  });

  it("open a sphere into the plane without crossings", () => {
    const svg = cliOutput(words("draw tscc --lattice-file e2e/vectors/lattices/octahedron.json --transform colex"));
    expect(outlinesOf(svg, "rank-3")).toHaveLength(48);
    expect(crossings(svg)).toBe(0);
  });

  it.each([
    ["tscc", 4],
    ["five-squares", 4],
    ["subsystem-surface", 6],
  ])("of %s show each defect, and judge a shot as a simulation does", (family, size) => {
    const code = kit.code(family, { size });
    const drawing = createDrawing(code);
    const noisyCode = kit.noise("depolarizing", 0.06).apply(code);
    const [shot, random] = [createShot(noisyCode), createRandom(1)];
    for (const chain of ["paper", "correlated"]) {
      const decoder = kit.decoder(chain, code, noisyCode);
      for (let round = 0; round < 4; round++) {
        noisyCode.sample(random, shot);
        const { recovered, steps, explanation } = explainShot(decoder, shot.error);
        expect(recovered).toBe(decoder.predict(shot.detectors).equals(shot.observables));
        expect(outlinesOf(drawing.render(steps[0].overlay).marks, "syndrome")).toHaveLength(shot.detectors.count());
        const defects = explanation.matchings.reduce((sum, step) => sum + step.defects.count(), 0);
        expect(defects).toBeGreaterThan(0);
        expect(outlinesOf(drawing.render(steps[3].overlay).marks, "defects")).toHaveLength(defects);
      }
    }
  });

  it("show a given error with its erasures", () => {
    const svg = cliOutput(words("draw subsystem-surface --size 4 --error Y3 --noise erasure --p 0.1 --erased 3,9"));
    expect(outlinesOf(svg, "erasures")).toHaveLength(2);
    expect(textsOf(svg).join(" ")).toContain("Recovered");
  });

  it.each([
    ["--size 100", /about 120,000 qubits.*limit is 20,000/],
    ["--size 4 --error X192", /X192 names no qubit/],
    ["--size 4 --decoder paper", /--decoder is for drawing a shot/],
    ["--size 4 --error X1 --logical 0", /one overlay/],
    ["--size 4 --layers --seed 1 --p 0.1", /one overlay/],
    ["--size 4 --schedule ZX", /needs a CSS code/],
    ["--size 4 --detector 9999", /no detector 9999: a period of this schedule has \d+ detectors/],
    ["--size 4 --layers --p 0.1", /depolarizing noise runs no schedule/],
    ["--size 4 --out code.png", /ends in \.svg/],
  ])("refuse %s", (flags, message) => {
    expectRefusal(words(`draw tscc ${flags}`), message, { cwd: scratchFolder() });
  });
});

describe("drawings of a planar patch", () => {
  const code = kit.code("subsystem-surface", { lattice: "planar", size: 5, latticeOptions: { height: 3 } });
  const noisyCode = kit.noise("depolarizing", 0.02).apply(code);
  const drawing = createDrawing(code);

  it.each(["paper", "symmetry", "correlated"])("take an edge of %s out through the side of the error", (chain) => {
    const decoder = kit.decoder(chain, code, noisyCode);
    const [xs, ys] = [0, 1].map((axis) => drawing.qubits.map((point) => point[axis]));
    const outside = (values: number[], value: number) =>
      value <= Math.min(...values) + 1 ? -1 : value >= Math.max(...values) - 1 ? 1 : 0;
    let seen = 0;
    for (const error of drawing.qubits.flatMap((_, qubit) => [`X${qubit}`, `Z${qubit}`])) {
      const pauli = Pauli.parse(error, code.n);
      if (code.syndrome(pauli).count() !== 1) continue;
      const { marks } = drawing.render(explainShot(decoder, pauli).steps[3].overlay);
      const shift = /translate\((\S+) (\S+)\)/.exec(marks)?.slice(1).map(Number) as number[];
      const [[, end]] = outlinesOf(marks, "matching");
      const qubit = drawing.qubits[Number(error.slice(1))];
      const sides = [xs, ys].map(
        (values, axis) => outside(values, end[axis] + shift[axis]) * outside(values, qubit[axis]),
      );
      expect(sides, error).toContain(1);
      seen++;
    }
    expect(seen).toBeGreaterThanOrEqual(16);
  });

  it("show every operator, and a shot of every decoder", () => {
    for (let stabilizer = 0; stabilizer < code.gauge.stabilizers.length; stabilizer++) {
      expect(outlinesOf(drawCode(code, { stabilizer }), "support")).toHaveLength(1);
    }
    expect(textsOf(drawCode(code, { logical: 1 })).join(" ")).toContain("size 5, height 3");
    for (const chain of ["default", "precise", "bp-osd", "symmetry:union-find"]) {
      const svg = drawShot(kit.decoder(chain, code, noisyCode), Pauli.parse("Y0", code.n));
      expect(textsOf(svg).join(" "), chain).toContain("Recovered");
      expect(svg).not.toMatch(/NaN|not drawn/);
    }
  });
});

describe("drawings of a hyperbolic code", () => {
  it.each([
    ["subsystem-surface", 6, 4, 1],
    ["tscc", 8, 3, 3],
    ["cubic", 8, 3, 3],
  ])("leave stubs where %s on {%i,%i} is cut, so that no lines cross", (family, sides, degree, size) => {
    const code = kit.code(family, { lattice: "hyperbolic", size, latticeOptions: { sides, degree } });
    const svg = drawCode(code);
    expect(outlinesOf(svg, "qubits")).toHaveLength(code.n);
    expect(outlinesOf(svg, "stubs").length).toBeGreaterThan(0);
    const areas = ["area-X", "area-Z", "rank-3"];
    const whole = [...areas, "link-X", "link-Y", "link-Z"].flatMap((name) => outlinesOf(svg, name));
    expect(whole.length).toBeGreaterThan(code.n / 2);
    expect(crossings(svg, areas)).toBe(0);
  });
});

describe("drawings of a schedule", () => {
  it.each([
    ["subsystem-surface", { size: 5 }, "ZX", { 4: 50 }],
    ["subsystem-surface", { size: 5, lattice: "planar" }, "ZZXX", { 2: 96, 4: 32 }],
    ["cubic", { size: 6 }, "honeycomb", { 12: 36 }],
    ["subsystem-surface", { size: 4 }, undefined, { 4: 32 }],
    ["five-squares", { size: 2 }, undefined, undefined],
  ])("follow each detector of %s %j under %s", (family, request, name, sizes) => {
    const code = kit.code(family, request);
    const schedule = checkSchedule(code, name);
    const detectors = detectorsOfPeriod(code, schedule);
    const counts = {};
    for (const detector of detectors) {
      counts[detector.length] = (counts[detector.length] ?? 0) + 1;
      // The definition: its product commutes with each layer that it meets, and ends as the identity.
      let product: Pauli | undefined;
      for (const { overlay } of detectorSteps(code, schedule, detector)) {
        expect(
          product
            ? code.gauge.generators
                .commutators(product)
                .ones()
                .filter((at) => overlay.measured?.includes(at))
            : [],
        ).toEqual([]);
        expect(overlay.measured).toEqual(expect.arrayContaining([...(overlay.outcomes ?? [])]));
        product = overlay.operator?.pauli;
      }
      expect(product).toBeUndefined();
    }
    if (sizes) expect(counts).toEqual(sizes);
    const headings = textsOf(drawSchedule(code, schedule)).filter((text) => /^\(.\) Layer \d+$/.test(text));
    expect(headings).toHaveLength(schedule.layers.length);
  });

  it("take a code file's layers, and a word with or without noise", () => {
    const cwd = scratchFolder();
    const file = { gauge: ["XXII", "IIXX", "ZIZI", "IZIZ"], schedule: [[0, 1], [2], [3]] };
    writeFileSync(join(cwd, "code.json"), JSON.stringify(file));
    const captions = textsOf(cliOutput(words("draw custom --code-file code.json --layers"), { cwd }));
    expect(captions.filter((text) => text.startsWith("It measures"))).toEqual(
      ["2 X generators", "1 Z generator", "1 Z generator"].map((what) => `It measures ${what}.`),
    );
    const flags = "draw subsystem-surface --lattice planar --size 3 --schedule ZZXX --detector 0";
    const svg = cliOutput(words(flags));
    expect(outlinesOf(svg, "outcomes").length).toBeGreaterThanOrEqual(2);
    expect(cliOutput(words(`${flags} --noise circuit --p 0.001`))).toBe(svg);
  });
});

describe("plot", () => {
  it("plots the cubic code's fix-ups from what simulate wrote", () => {
    const cwd = scratchFolder();
    cliOutput(words("simulate cubic --size 3,6 --p 0,0.1,0.2 --shots 100 --seed 1 --workers 1 --out r.csv"), { cwd });
    cliOutput(words("plot r.csv --count nonlocal_fixups --x-scale log --y-scale log --out r.svg"), { cwd });
    const svg = readFileSync(join(cwd, "r.svg"), "utf8");
    expect(textsOf(svg)).toContain("nonlocal fixups per shot");
    expect([outlinesOf(svg, "points").length, outlinesOf(svg, "bounds").length]).toEqual([4, 2]);
  });

  it("plots sinter's own rows, whose text stays text", () => {
    const cwd = scratchFolder();
    const header = "shots,errors,discards,seconds,decoder,strong_id,json_metadata,custom_counts";
    writeFileSync(join(cwd, "s.csv"), `${header}\n  100,  5,  0, 0.1,<script>,aa,"{""d"":3,""p"":0.01}",\n`);
    const svg = cliOutput(["plot", "s.csv"], { cwd });
    expect(textsOf(svg)).toEqual(expect.arrayContaining(["<script>", "d = 3"]));
    expect(readSvg(svg).map(({ name }) => name)).not.toContain("script");
  });
});
