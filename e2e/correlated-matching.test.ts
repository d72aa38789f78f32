import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Bits, compileGraph, createKit } from "@gaugekit/core";
import { decoders } from "@gaugekit/decoders";
import { parseDecodingModel, parseDem } from "@gaugekit/formats";
import { createMatcher, matching, mwpm } from "@gaugekit/matching";
import { expect, test } from "vitest";
import { cliOutput, describeWithPeer, scratchFolder } from "./support/index.js";

/** The rotated surface code of distance 3, with Y errors alone. */
const Y_ONLY = `
error(0.05) D0 D2 ^ D1
error(0.05) D1 D4 ^ D5 L0
error(0.05) D1 D6 ^ D2 D5
error(0.05) D1 ^ D0 L0
error(0.05) D3 D6 ^ D2
error(0.05) D3 ^ D2
error(0.05) D4 ^ D5 L0
error(0.05) D5 D7 ^ D6
error(0.05) D6 ^ D7
`;

const kit = createKit([matching, decoders]);

/** Every error of the model, with its probability. */
function everyError(text) {
  const { probabilities, detectors, observables } = parseDecodingModel(text).faults();
  return Array.from({ length: 2 ** probabilities.length }, (_, mask) => {
    const faults = new Bits(probabilities.length);
    faults.words[0] = mask;
    const [shot, actual] = [detectors, observables].map((matrix) => {
      const sum = new Bits(matrix.columnCount);
      matrix.xorRows(faults, sum);
      return sum;
    });
    return { shot, actual, chance: probabilities.reduce((all, p, fault) => all * (faults.get(fault) ? p : 1 - p), 1) };
  });
}

test("over every Y error, correlations fail no more often than PyMatching's 3.84%", () => {
  const matcher = createMatcher(parseDem(Y_ONLY), { correlated: true });
  const predicted = new Bits(1);
  let rate = 0;
  for (const { shot, actual, chance } of everyError(Y_ONLY)) {
    matcher.predict(shot, predicted);
    if (!predicted.equals(actual)) rate += chance;
  }
  expect(rate).toBeLessThanOrEqual(0.0384);
  matcher.predict(Bits.parse("11100011"), predicted);
  expect(predicted.toString()).toBe("0");
});

test("the decoder answers alike in the engine and through another base decoder's decodeReweighted", () => {
  const model = parseDecodingModel(Y_ONLY);
  const inEngine = kit.modelDecoder("correlated", model);
  const reweighted = kit.modelDecoder(["correlated", { compile: (graph) => compileGraph(mwpm, graph) }], model);
  for (const { shot } of everyError(Y_ONLY)) expect(reweighted.predict(shot)).toEqual(inEngine.predict(shot));
});

describeWithPeer("pymatching", "mistakes beside PyMatching's correlated mode", (pymatching) => {
  /** Samples the rotated surface code of distance 5, and returns a function that counts a program's mistakes. */
  function experiment(noise, shots, edit = (circuit) => circuit) {
    const cwd = scratchFolder();
    const run = (program, line) => execFileSync(program, line.split(" "), { cwd, encoding: "utf8" });
    const circuit = run("stim", `gen --code surface_code --task rotated_memory_x --distance 5 --rounds 5 ${noise}`);
    writeFileSync(join(cwd, "c.stim"), edit(circuit));
    run("stim", "analyze_errors --decompose_errors --approximate_disjoint_errors --in c.stim --out c.dem");
    run("stim", `detect --in c.stim --shots ${shots} --seed 1 --out d.b8 --out_format b8 --obs_out o.01`);
    const line = "count_mistakes --dem c.dem --in d.b8 --in_format b8 --obs_in o.01 --obs_in_format 01";
    return {
      theirs: Number.parseInt(run(pymatching, `${line} --enable_correlations`), 10),
      ours: (flags) => Number.parseInt(cliOutput(`${line} ${flags}`.split(" "), { cwd }), 10),
    };
  }

  test("the correlated decoder makes at least 7% fewer under circuit noise", () => {
    const rates = ["after_clifford_depolarization", "before_round_data_depolarization"];
    rates.push("before_measure_flip_probability", "after_reset_flip_probability");
    const { theirs, ours } = experiment(rates.map((rate) => `--${rate} 0.007`).join(" "), 100_000);
    expect(theirs).toBeGreaterThan(2000);
    expect(ours("--decoder correlated")).toBeLessThanOrEqual(0.93 * theirs);
  });

  test("--enable_correlations makes no more under noise that is mostly Y", () => {
    const biased = (circuit) => circuit.replaceAll("DEPOLARIZE1(0.05)", "PAULI_CHANNEL_1(0.001, 0.05, 0.001)");
    const { theirs, ours } = experiment("--before_round_data_depolarization 0.05", 40_000, biased);
    expect(theirs).toBeGreaterThan(2000);
    expect(ours("--enable_correlations")).toBeLessThanOrEqual(theirs);
  });
});
