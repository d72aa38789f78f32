import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Bits } from "@gaugekit/core";
import {
  formatDem,
  formatDemInstructions,
  parseDem,
  parseDemFaults,
  parseDemInstructions,
  readShots,
  SHOT_FORMATS,
  writeShots,
} from "@gaugekit/formats";
import { beforeAll, expect, test } from "vitest";
import { saveFile } from "./examples/typescript.js";
import { cliOutput, describeWithPeer, findProgram, runCli, scratchFolder } from "./support/index.js";

const SHOTS = 192;

function run(program, words, input = "") {
  return execFileSync(program, words.split(" "), { input, maxBuffer: 2 ** 28 });
}

/** A model with repeats, shifts, coordinates and decompositions, and more detectors than one r8 run spans. */
function surfaceCodeModel() {
  const circuit = run(
    "stim",
    "gen --code surface_code --task rotated_memory_x --distance 3 --rounds 35 --after_clifford_depolarization 0.004",
  );
  const extra = "ERROR[a\\C](0.25) d0 D1 D0 ^ D2 # cancels\nlogical_observable L2\n";
  return extra + run("stim", "analyze_errors --decompose_errors --fold_loops", circuit);
}

/** Detectors, observables and the faults that happened, each as 01 lines. */
function sample(model) {
  const [observables, faults] = ["observables", "faults"].map((name) => join(scratchFolder(), name));
  const args = ["sample_dem", "--shots", `${SHOTS}`, "--seed", "1", "--obs_out", observables, "--err_out", faults];
  const texts = [execFileSync("stim", args, { input: model }), readFileSync(observables), readFileSync(faults)];
  return texts.map((text) => String(text).trimEnd().split("\n"));
}

describeWithPeer("stim", "against Stim", () => {
  let model: string;
  let samples: string[][];
  beforeAll(() => {
    model = surfaceCodeModel();
    samples = sample(model);
  });

  test("the faults that Stim drew flip the same bits in our reading", () => {
    expect(model).toContain("repeat");
    const { detectors, observables } = parseDemFaults(model);
    const flipped = (matrix) =>
      samples[2].map((faults) => {
        const bits = new Bits(matrix.columnCount);
        matrix.xorRows(Bits.parse(faults), bits);
        return String(bits);
      });
    expect([flipped(detectors), flipped(observables)]).toEqual(samples.slice(0, 2));
  });

  test("Stim draws the same shots from what we write", () => {
    expect(sample(formatDemInstructions(parseDemInstructions(model)))).toEqual(samples);
    expect(sample(formatDem(parseDem(model)))).toEqual(samples);
  });

  test.each(SHOT_FORMATS)("%s is read and written byte for byte", async (format) => {
    const layout = { detectors: samples[0][0].length, observables: format === "ptb64" ? 0 : 3 };
    const lines = samples[0].map((line, shot) => line + (layout.observables ? samples[1][shot] : ""));
    const counts = `--num_detectors ${layout.detectors} --num_observables ${layout.observables}`;
    // Stim converts to every format but ptb64, which only its samplers write.
    const theirs =
      format === "ptb64"
        ? run("stim", `sample_dem --shots ${SHOTS} --seed 1 --out_format ptb64`, model)
        : run("stim", `convert --in_format 01 --out_format ${format} ${counts}`, `${lines.join("\n")}\n`);
    const read = [];
    for await (const shot of readShots([theirs], format, layout)) read.push(`${shot.detectors}${shot.observables}`);
    expect(read).toEqual(lines);
    const ours = [];
    for await (const chunk of writeShots(readShots([theirs], format, layout), format, layout)) ours.push(chunk);
    expect(Buffer.concat(ours).equals(theirs)).toBe(true);
  });
});

describeWithPeer("pymatching", "against PyMatching", () => {
  const cwd = scratchFolder();
  const theirs = (args, input) => execFileSync("pymatching", args, { input, cwd, stdio: "pipe" });
  // Unequal probabilities on a line, so that no shot has two lightest solutions.
  saveFile(join(cwd, "line.dem"), "error(0.11) D0 L0\nerror(0.2) D0 D1 L1\nerror(0.07) D1 D2\nerror(0.31) D2\n");
  const events = "000\n100\n010\n110\n001\n101\n011\n111\n";
  saveFile(join(cwd, "actual.01"), "00\n10\n11\n01\n00\n00\n10\n01\n");

  test.each([
    ["predict --dem line.dem", Uint8Array.of(0, 1, 2, 3, 4, 5, 6, 7)],
    ["predict --dem=line.dem --in_format=01 --out_format=dets --enable_correlations", events],
    [
      "predict --dem line.dem --in_format dets --in_includes_appended_observables --out_format b8",
      "shot D1 L0\nshot D0\n",
    ],
    ["count_mistakes --dem line.dem --obs_in actual.01", events],
  ])("%s", (words, input) => {
    expect(runCli(words.split(" "), { input, cwd }).bytes).toEqual(theirs(words.split(" "), input));
  });

  test("it decodes what we write, with idle faults, undetectable parts and unused detectors", () => {
    const model = parseDem(
      "error(0) D0 D1\nerror(0.1) L0 ^ D0\nerror(0.2) L0 ^ L1\nerror(0.1) D1\ndetector D3\nlogical_observable L2",
    );
    saveFile(join(cwd, "written.dem"), formatDem(model));
    const args = ["predict", "--dem", "written.dem", "--in_format", "01", "--enable_correlations"];
    expect(String(theirs(args, "1000\n0100\n"))).toBe("100\n000\n");
  });

  test("both make about as many mistakes on a surface code", ({ skip }) => {
    if (!findProgram("stim")) skip("stim is not on PATH");
    const model = surfaceCodeModel().replace(/^.*\n/, "");
    saveFile(join(cwd, "surface.dem"), model);
    const [detectors, observables] = sample(model);
    const input = detectors.map((line, shot) => `${line}${observables[shot]}\n`).join("");
    const args = ["count_mistakes", "--dem", "surface.dem", "--in_includes_appended_observables"];
    const [mine, peer] = [cliOutput(args, { input, cwd }), String(theirs(args, input))].map((line) =>
      Number.parseInt(line, 10),
    );
    expect(peer).toBeGreaterThan(0);
    expect(Math.abs(mine - peer)).toBeLessThanOrEqual(2);
  });
});
