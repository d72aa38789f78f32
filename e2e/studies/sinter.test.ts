import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { readResults, runStudy } from "@gaugekit/simulate";
import { expect, it } from "vitest";
import { findProgram } from "../support/index.js";
import { countsIn, plugins, probeSweep, scratchFile, unbroken } from "./runs.js";

const sinter = findProgram("sinter");

it("exchanges results with sinter combine and sinter plot", async ({ skip }) => {
  if (!sinter) return skip("sinter is not on PATH");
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
