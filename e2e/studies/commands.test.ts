import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { cliOutput, expectRefusal, ROOT, scratchFolder } from "../support/index.js";
import { countsIn, scratchFile, words } from "./runs.js";

function experimentFile(experiment: unknown, folder = scratchFolder()): string {
  const file = join(folder, "experiment.json");
  writeFileSync(file, JSON.stringify(experiment));
  return file;
}

describe("simulate and threshold", () => {
  it("find the subsystem surface code's crossing, and none below it", () => {
    const [around, below] = [scratchFile(), scratchFile()];
    const sweep = words("simulate subsystem-surface --size 4,8 --decoder paper --shots 3000 --seed 1");
    cliOutput([...sweep, "--p", "0.06:0.14:0.02", "--out", around]);
    const table = cliOutput([...sweep, "--noise", "bit-flip", "--p", "0,0.01,0.02", "--out", below]);
    expect(table).toMatch(/surface-projection:mwpm +4 +48 +0 +3000 +0 +0 +\[0, 0.00128\]/);
    const [none, found] = JSON.parse(cliOutput(["threshold", around, below, "--json"]));
    expect(none).toMatchObject({
      threshold: null,
      low: null,
      high: null,
      reason: expect.stringMatching(/No crossing/),
    });
    expect(found.decoder).toBe("surface-projection:mwpm");
    expect([0.08, found.low, found.threshold, found.high, 0.11]).toSatisfy((values: number[]) =>
      values.every((value, at) => at === 0 || value > values[at - 1]),
    );
  });

  it("refuse what is missing", () => {
    expectRefusal(words("simulate tscc --size 4 --p 0.01"), /--shots/);
    expectRefusal(words("threshold no-such.csv"), /Cannot read no-such.csv/);
  });
});

describe("run", () => {
  it("gives the counts of simulate, finds files beside the experiment, and prints the same again", () => {
    const folder = scratchFolder();
    const surface = join(folder, "surface.json");
    copyFileSync(join(ROOT, "e2e/vectors/lattices/honeycomb12.json"), surface);
    const sweeps = [{ family: "cubic", latticeFile: "surface.json", p: "0.05,0.1", decoders: [{ chain: "paper" }] }];
    const file = experimentFile({ seed: 3, shots: 200, out: "out/a.csv", plot: "out/a.svg", sweeps }, folder);
    expect(cliOutput(["run", file])).toBe(cliOutput(["run", file, "--workers", "1"]));
    expect(readFileSync(join(folder, "out/a.svg"), "utf8")).toMatch(/<svg/);
    const out = scratchFile();
    cliOutput([...words("simulate cubic --p 0.05,0.1 --shots 200 --seed 3 --lattice-file"), surface, "--out", out]);
    expect(countsIn(out, join(folder, "out/a.csv"))).toEqual(countsIn(out));
  });

  it.each([
    [{ size: [4] }, /sweeps\[0\] has an unknown key "size"/],
    [{ p: [2] }, /sweeps\[0\].p\[0\] must be <= 1/],
    [{ decoders: ["symetry"] }, /sweeps\[0\]: Unknown decoder "symetry". Did you mean "symmetry"/],
    [{ shots: undefined }, /Give "shots"/],
  ])("names the fault in an experiment", (change, message) => {
    const sweep = { family: "tscc", sizes: [4], p: [0.01], shots: 10, ...change };
    expectRefusal(["run", experimentFile({ sweeps: [sweep] })], message);
  });
});
