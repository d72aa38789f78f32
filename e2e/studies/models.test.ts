import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readResults, runStudy, wilsonInterval } from "@gaugekit/simulate";
import { describe, expect, it } from "vitest";
import { cliOutput, expectRefusal, scratchFolder } from "../support/index.js";
import { countsIn, countsOf, PROBE, plugins, repetitionModel, scratchFile, words } from "./runs.js";

const settings = { plugins, seed: 1, workers: 1 };
const model = (name: string, text = repetitionModel(3, 0.2)) => ({ name, text });

function expectRate(hits: number, shots: number, exact: number): void {
  const { low, high } = wilsonInterval(hits, shots, 3.5);
  expect(low < exact && exact < high, `${hits} in ${shots}, but the rate is ${exact}`).toBe(true);
}

describe("a study of error models", () => {
  it("measures majority vote's exact rates, resumes, and is the same from an experiment", () => {
    const cwd = scratchFolder();
    const dem = [3, 5].map((d) => `repetition,d=${d},p=0.2.dem`);
    for (const [at, name] of dem.entries()) writeFileSync(join(cwd, name), repetitionModel(3 + 2 * at, 0.2));
    const command = [
      "simulate",
      "--dem",
      ...dem,
      ...words("--decoder bp-osd --iterations 7 --seed 1 --workers 1 --out a.csv"),
    ];
    cliOutput([...command, "--shots", "700"], { cwd });
    writeFileSync(join(cwd, dem[0]), `\uFEFF# saved again\n${repetitionModel(3, 0.2)}`.replaceAll("\n", "\r\n"));
    const sweeps = [{ dem, decoders: [{ chain: "bp-osd", options: { "bp-osd": { iterations: 7 } } }] }];
    writeFileSync(join(cwd, "e.json"), JSON.stringify({ shots: 10_000, out: "a.csv", sweeps }));
    cliOutput(["run", join(cwd, "e.json"), "--workers", "1"]);
    const { results } = readResults([join(cwd, "a.csv")]);
    expect(results.map(({ metadata }) => metadata)).toMatchObject(
      [3, 5].map((d) => ({ model: "repetition", d, p: 0.2, observables: 1, "decoder_bp-osd_iterations": 7 })),
    );
    for (const [at, exact] of [0.104, 0.05792].entries()) expectRate(results[at].errors, results[at].shots, exact);
  });

  it("goes under a new id when a file's faults change", async () => {
    const [out, notes] = [scratchFile(), [] as string[]];
    for (const p of [1e-6, 1.1e-6]) {
      const task = { model: model("a.dem", repetitionModel(3, p)), decoder: { chain: "probe" }, shots: 10 };
      await runStudy([task], { ...settings, out, onNote: (note) => notes.push(note) });
    }
    expect(readResults([out]).results.map(({ shots }) => shots)).toEqual([10, 10]);
    expect(notes).toEqual([expect.stringMatching(/have changed for a.dem with probe\. New shots go under a new id/)]);
  });

  it.each([
    [[model("x/d=3.dem"), model("y/d=3.dem", repetitionModel(3, 0.1))], "probe", /names give the same metadata/],
    [[model("d=3,d=5.dem")], "probe", /key d twice/],
    [[model("a.dem", "error(0.1) D0")], "probe", /no observable/],
    [[model("a.dem", "error(0.1) D0\nerror(2) L0")], "probe", /^a.dem.{1,7}2/],
    [[model("a.dem")], "two-step", /needs a code/],
  ])("refuses what it cannot run (%#)", async (models, chain, message) => {
    const tasks = models.map((model) => ({ model, decoder: { chain }, shots: 1 }));
    await expect(runStudy(tasks, settings)).rejects.toThrow(message);
  });

  it("takes no code or noise", () => {
    expectRefusal(words("simulate tscc --dem a.dem --shots 1"), /cannot go with the family tscc/);
    expectRefusal(words("simulate --dem a.dem --p 0.1 --shots 1"), /cannot go with --p/);
  });
});

describe("a least gap", () => {
  it("discards the exact share of shots, through resuming, and has an id of its own", async () => {
    const [out, file] = [scratchFile(), scratchFile("a.dem")];
    writeFileSync(file, repetitionModel(3, 0.2));
    // The decoder is sure only of the empty syndrome, and is then wrong if all three bits flipped.
    const task = { model: model(file), decoder: { chain: "probe" }, shots: 20_000, minGap: 5 };
    cliOutput([
      ...words("simulate --decoder probe --min-gap 5 --shots 777 --seed 1 --workers 1"),
      "--dem",
      file,
      "--plugin",
      PROBE,
      "--out",
      out,
    ]);
    await runStudy([task], { ...settings, out, batchSeconds: 0.001 });
    const [strict, lax] = (await runStudy([task, { ...task, minGap: 0.5 }], settings)).results;
    expect(countsIn(out)).toEqual(countsOf([strict]));
    expectRate(strict.discards, strict.shots, 1 - 0.8 ** 3 - 0.2 ** 3);
    expectRate(strict.errors, strict.shots, 0.2 ** 3);
    expect([lax.discards, lax.metadata.min_gap]).toEqual([0, 0.5]);

    writeFileSync(out, readFileSync(out, "utf8").replace(/^(777,\d+),\d+/m, "$1,0"));
    expect(() => readResults([out])).toThrow(/it has 0 discards, but/);
  });
});
