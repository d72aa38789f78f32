import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { readResults, runStudy } from "@gaugekit/simulate";
import { expect, it } from "vitest";
import { describeWithPeer } from "../support/index.js";
import { countsIn, plugins, probeSweep, repetitionModel, scratchFile, shotsIn, unbroken } from "./runs.js";

describeWithPeer("sinter", "results files", (sinter) => {
  it("go through sinter combine and sinter plot", async () => {
    const combine = (...files: string[]): string => {
      const out = scratchFile();
      writeFileSync(out, execFileSync(sinter, ["combine", ...files]));
      return out;
    };
    const [original, picture] = [scratchFile(), scratchFile("plot.svg")];
    await runStudy(probeSweep(700), { plugins, workers: 1, seed: 5, out: original, batchSeconds: 0.0005 });
    expect(countsIn(combine(original, original))).toEqual(countsIn(original));

    const combined = combine(original);
    await runStudy(probeSweep(2000), { plugins, workers: 1, out: combined });
    expect(countsIn(original, combined)).toEqual(await unbroken(2000));
    expect(() => readResults([combine(original, combined)])).toThrow(/may count samples twice/);

    execFileSync(sinter, ["plot", "--in", combined, "--x_func", "m.p", "--group_func", "m.size", "--out", picture]);
    expect(readFileSync(picture, "utf8")).toMatch(/<svg/);
  });

  it("keep their discards and the order of a point's versions through sinter combine", async () => {
    const [out, combined] = [scratchFile(), scratchFile()];
    for (const p of [0.1, 0.2, 0.3, 0.1]) {
      const task = { model: { name: "d=3.dem", text: repetitionModel(3, p) }, decoder: { chain: "probe" }, minGap: 5 };
      await runStudy([{ ...task, shots: 5000 + shotsIn(out) }], {
        plugins,
        workers: 1,
        seed: 5,
        out,
        batchSeconds: 0.0005,
      });
    }
    writeFileSync(combined, execFileSync(sinter, ["combine", out]));
    const read = (file: string) =>
      readResults([file]).results.map(({ strongId, errors, discards }) => [strongId, errors, discards]);
    expect(read(out)).toHaveLength(3);
    expect(read(combined)).toEqual(read(out));
  });
});
