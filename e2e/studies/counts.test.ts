import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { groupCurves, readResults, runStudy } from "@gaugekit/simulate";
import { describe, expect, it } from "vitest";
import { countsIn, countsOf, plugins, probeSweep, scratchFile, shotsIn, unbroken } from "./runs.js";

const settings = { plugins, seed: 5, workers: 1 };

describe("the counts of a study", () => {
  it.each([undefined, 150])("equal one plain loop's, on any number of workers (max errors %s)", async (maxErrors) => {
    const code = { family: "tscc", size: 4 };
    const tasks = probeSweep(1000, { codes: [code], decoders: [{ chain: "paper" }], maxErrors });
    const { results } = await runStudy(tasks.toReversed(), { ...settings, workers: 3, batchSeconds: 0.002 });
    expect(countsOf(results)).toEqual(await unbroken(1000, maxErrors, "paper", 4));
    expect(results[0].decoder).toBe("two-step:restriction:mwpm");
  });

  it("come from the same errors for every decoder", async () => {
    const decoders = [{ chain: "probe" }, { chain: "probe", options: { probe: { throwAt: 1e9 } } }];
    const { results } = await runStudy(probeSweep(500, { decoders }), settings);
    expect(results[0].strongId).not.toBe(results[1].strongId);
    expect(countsOf([results[0], results[2]])).toEqual(countsOf([results[1], results[3]]));
  });

  it("grow to those of an unbroken run as the limits are raised", async () => {
    const out = scratchFile();
    for (const [shots, maxErrors] of [[333, 20], [1001], [5000, 900]]) {
      await runStudy(probeSweep(shots, { maxErrors }), { ...settings, out });
    }
    expect(countsIn(out)).toEqual(await unbroken(5000, 900));
    const before = readFileSync(out, "utf8");
    await runStudy(probeSweep(100), { ...settings, out });
    expect(readFileSync(out, "utf8")).toBe(before);
  });

  it("resume under the file's seed, start a new file under a new one, and add up over seeds", async () => {
    const [out, other] = [scratchFile(), scratchFile()];
    const unseeded = { plugins, workers: 1 };
    const { seed } = await runStudy(probeSweep(100), { ...unseeded, out });
    expect((await runStudy(probeSweep(300), { ...unseeded, out })).seed).toBe(seed);
    expect(shotsIn(out)).toBe(600);
    expect((await runStudy(probeSweep(100), { ...unseeded, out: other })).seed).not.toBe(seed);
    expect(readResults([out, other, out]).results.map(({ shots }) => shots)).toEqual([400, 400]);
  });

  it("count a task once however it is named", async () => {
    const out = scratchFile();
    const decoders = [{ chain: "paper" }, { chain: "two-step:restriction" }];
    expect((await runStudy(probeSweep(50, { decoders }), { ...settings, out })).results).toHaveLength(2);
    expect(shotsIn(out)).toBe(100);
  });
});

describe("the metadata", () => {
  it("keep noisy rounds that follow the size in one study", async () => {
    const codes = [2, 4].map((size) => ({ family: "subsystem-surface", size }));
    const noises = [0.001, 0.002].map((p) => ({ name: "measurement", p }));
    const { results } = await runStudy(probeSweep(1, { codes, noises }), settings);
    expect(groupCurves(results).map(({ curves }) => curves.map(({ points }) => points.length))).toEqual([[2, 2]]);
  });

  it("stand for long options by a digest that tells them apart", async () => {
    const rates = (last: number) => [...Array(47).fill(0.5), last];
    const noises = [1, 2].map((last) => ({ name: "per-qubit", p: 0.01, options: { rates: rates(last) } }));
    const { results } = await runStudy(probeSweep(1, { noises }), settings);
    expect(results[0].metadata).toMatchObject({ family: "tscc", lattice: "square-octagon", size: 2, n: 48, p: 0.01 });
    expect(results[0].metadata.rates).toMatch(/^sha256:[0-9a-f]{16}$/);
    expect(results[0].strongId).not.toBe(results[1].strongId);
    expect(groupCurves(results)).toHaveLength(2);
  });
});

describe("a study that cannot run", () => {
  it.each([
    [{ codes: [2, 5].map((size) => ({ family: "tscc", size })) }, /size 5.*even size/],
    [{ noises: [0.1, 1.5].map((p) => ({ name: "depolarizing", p })) }, /from 0 to 1, not 1.5/],
    [{ noises: [{ name: "erasure", p: 0.1 }], decoders: [{ chain: "probe" }, { chain: "paper" }] }, /cannot use/],
    [{ decoders: [{ chain: "probe", options: { probe: { throwAt: 3 } } }] }, /Shot 2 of seed 5.*the probe gave up/],
  ])("fails before it makes a file", async (rest, message) => {
    const out = scratchFile();
    await expect(runStudy(probeSweep(1e12, rest), { ...settings, out })).rejects.toThrow(message);
    expect(existsSync(out)).toBe(false);
  });

  it("leaves a file of something else alone", async () => {
    const out = scratchFile();
    writeFileSync(out, "my notes");
    await expect(runStudy(probeSweep(10), { ...settings, out })).rejects.toThrow(/must start with the header/);
    expect(readFileSync(out, "utf8")).toBe("my notes");
  });
});
