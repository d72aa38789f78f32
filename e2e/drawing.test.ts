import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { cubic } from "@gaugekit/code-cubic";
import { fiveSquares } from "@gaugekit/code-five-squares";
import { subsystemSurface } from "@gaugekit/code-subsystem-surface";
import { tscc } from "@gaugekit/code-tscc";
import { uniformRank3 } from "@gaugekit/code-uniform-rank3";
import { createKit, createRandom, createShot, type Point } from "@gaugekit/core";
import { decoders } from "@gaugekit/decoders";
import { createDrawing, drawCode, explainShot } from "@gaugekit/draw";
import { matching } from "@gaugekit/matching";
import { noise } from "@gaugekit/noise";
import { describe, expect, it } from "vitest";
import { outlinesOf, readSvg, textsOf } from "../packages/draw/src/testing/read-svg.js";
import { cliOutput, expectRefusal, scratchFolder } from "./support/index.js";

const kit = createKit([cubic, tscc, uniformRank3, fiveSquares, subsystemSurface, matching, decoders, noise]);
const words = (line: string) => line.split(" ");

function crossings(svg: string) {
  const links = ["link-X", "link-Y", "link-Z"].flatMap((name) => outlinesOf(svg, name));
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
    ["--size 4 --out code.png", /ends in \.svg/],
  ])("refuse %s", (flags, message) => {
    expectRefusal(words(`draw tscc ${flags}`), message, { cwd: scratchFolder() });
  });
});

describe("plot", () => {
  it("plots the cubic code's fix-ups from what simulate wrote", () => {
    const cwd = scratchFolder();
    cliOutput(words("simulate cubic --size 3,6 --p 0,0.1,0.2 --shots 100 --seed 1 --workers 1 --out r.csv"), { cwd });
    cliOutput(words("plot r.csv --count nonlocal_fixups --x-scale log --y-scale log --out r.svg"), { cwd });
    const svg = readFileSync(join(cwd, "r.svg"), "utf8");
    expect(textsOf(svg)).toContain("nonlocal_fixups per shot");
    expect([outlinesOf(svg, "points").length, outlinesOf(svg, "bounds").length]).toEqual([4, 2]);
  });

  it("plots sinter's own rows, whose text stays text", () => {
    const cwd = scratchFolder();
    const header = "shots,errors,discards,seconds,decoder,strong_id,json_metadata,custom_counts";
    writeFileSync(join(cwd, "s.csv"), `${header}\n  100,  5,  0, 0.1,<script>,aa,"{""d"":3,""p"":0.01}",\n`);
    const svg = cliOutput(["plot", "s.csv"], { cwd });
    expect(textsOf(svg)).toEqual(expect.arrayContaining(["<script>", "L = 3"]));
    expect(readSvg(svg).map(({ name }) => name)).not.toContain("script");
  });
});
