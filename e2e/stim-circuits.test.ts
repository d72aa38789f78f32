import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { circuits, formatStimCircuit } from "@gaugekit/circuits";
import { cubic } from "@gaugekit/code-cubic";
import { fiveSquares } from "@gaugekit/code-five-squares";
import { subsystemSurface } from "@gaugekit/code-subsystem-surface";
import { tscc } from "@gaugekit/code-tscc";
import { uniformRank3 } from "@gaugekit/code-uniform-rank3";
import { createKit, mergeFaults } from "@gaugekit/core";
import { graphlikeView } from "@gaugekit/decoders";
import { formatDem, parseDemFaults } from "@gaugekit/formats";
import { noise } from "@gaugekit/noise";
import { expect, test } from "vitest";
import { cliOutput, describeWithPeer, scratchFolder } from "./support/index.js";

const kit = createKit([cubic, tscc, uniformRank3, fiveSquares, subsystemSurface, circuits, noise]);

function surface(name, ...transforms) {
  const { faces } = JSON.parse(readFileSync(new URL(`./vectors/lattices/${name}.json`, import.meta.url), "utf8"));
  return { lattice: "faces", latticeOptions: { faces, name }, transforms };
}

const CODES = [
  ["cubic", { size: 3 }],
  ["cubic", surface("klein-4x4", "colex")],
  ["tscc", { size: 2 }],
  ["tscc", { lattice: "honeycomb", size: 3 }],
  ["tscc", surface("octahedron", "dual")],
  ["uniform-rank3", { size: 3 }],
  ["uniform-rank3", { lattice: "triangular", size: 2 }],
  ["uniform-rank3", surface("klein-4x4")],
  ["five-squares", { size: 2 }],
  ["five-squares", { lattice: "tilted-square", size: 3 }],
  ["five-squares", surface("genus2")],
  ["subsystem-surface", { size: 1 }],
  ["subsystem-surface", { size: 3 }],
  ["subsystem-surface", { lattice: "tilted-square", size: 5 }],
  ["subsystem-surface", surface("genus2")],
  ["subsystem-surface", surface("klein-4x4", "medial")],
];

const CASES = CODES.flatMap(([family, request]) =>
  [
    ["measurement", { q: 0.02, rounds: 2 }],
    ...(family === "subsystem-surface" ? [["circuit", { q: 0.02, rounds: 3 }]] : []),
    ["depolarizing", {}],
  ].map(([name, options]) => {
    const place = request.latticeOptions?.name ?? `${request.lattice ?? "size"} ${request.size}`;
    return { title: `${family}, ${place}, ${name}`, family, request, name, options };
  }),
);

/** Each effect's probability, once equal faults are merged. */
function byEffect(faults) {
  const { probabilities, detectors, observables } = mergeFaults(faults).model;
  return new Map(Array.from(probabilities, (p, fault) => [`${detectors.row(fault)}/${observables.row(fault)}`, p]));
}

function expectSameFaults(actual, expected) {
  for (const part of ["detectors", "observables"]) expect(actual[part].columnCount).toBe(expected[part].columnCount);
  const [theirs, ours] = [actual, expected].map(byEffect);
  expect(theirs.size).toBe(ours.size);
  expect([...ours].filter(([effect, p]) => !(Math.abs(theirs.get(effect) / p - 1) < 1e-9))).toEqual([]);
}

const run = (program, args, input, cwd) =>
  execFileSync(program, args.split(" "), { input, cwd, encoding: "utf8", maxBuffer: 2 ** 28, stdio: "pipe" });

describeWithPeer("stim", "Stim's analysis of the exported circuits", (stim) => {
  // It refuses a circuit with a random detector or observable.
  const analyse = (text) => parseDemFaults(run(stim, "analyze_errors", text));

  test.each(CASES)("$title", ({ family, request, name, options }) => {
    const noisyCode = kit.noise(name, 0.01, options).apply(kit.code(family, request));
    expectSameFaults(analyse(formatStimCircuit(noisyCode)), noisyCode.faults());
    const view = graphlikeView(noisyCode);
    expectSameFaults(analyse(formatStimCircuit(noisyCode, view)), parseDemFaults(formatDem(view.model)));
  });

  test("a biased channel", () => {
    const noisyCode = kit.noise("biased", 0.05, { bias: 3 }).apply(kit.code("tscc", { size: 2 }));
    expectSameFaults(analyse(formatStimCircuit(noisyCode)), noisyCode.faults());
  });

  describeWithPeer("pymatching", "PyMatching on Stim's samples", (pymatching) => {
    test.each(["tscc --size 4 --noise measurement --p 0.0005", "subsystem-surface --size 5 --noise circuit --p 0.002"])(
      "decodes %s with the exported model",
      (task) => {
        const cwd = scratchFolder();
        for (const format of ["stim", "dem"]) {
          cliOutput(["export", ...task.split(" "), "--format", format, "--out", format], { cwd });
        }
        run(stim, "detect --in stim --shots 1000 --seed 1 --out shots --obs_out flips", "", cwd);
        const flips = readFileSync(`${cwd}/flips`, "utf8").split("\n");
        expect(flips.filter((shot) => shot.includes("1")).length).toBeGreaterThan(300);
        const count = "count_mistakes --dem dem --in shots --obs_in flips --enable_correlations";
        expect(Number.parseInt(run(pymatching, count, "", cwd), 10)).toBeLessThan(20);
      },
    );
  });
});
