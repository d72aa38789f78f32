import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { circuits, formatStimCircuit } from "@gaugekit/circuits";
import { countUndecomposable } from "@gaugekit/circuits/internal/stim/decomposable";
import { inTimeOrder } from "@gaugekit/circuits/internal/stim/time-order";
import { cubic } from "@gaugekit/code-cubic";
import { fiveSquares } from "@gaugekit/code-five-squares";
import { subsystemSurface } from "@gaugekit/code-subsystem-surface";
import { tscc } from "@gaugekit/code-tscc";
import { uniformRank3 } from "@gaugekit/code-uniform-rank3";
import { createKit, createRandom, mergeFaults } from "@gaugekit/core";
import { graphlikeView } from "@gaugekit/decoders";
import { formatDem, parseDemFaults } from "@gaugekit/formats";
import { noise } from "@gaugekit/noise";
import { expect, test } from "vitest";
import { cliOutput, describeWithPeer, ROOT, runCli, scratchFolder } from "./support/index.js";
import { randomGaugeCode, randomLayers } from "./surfaces/random-schedules.js";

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

  /** One process for many circuits, from the Python beside Stim's command. */
  const inspect = (texts) =>
    JSON.parse(
      execFileSync(join(dirname(stim), "python"), [join(ROOT, "e2e/stim-analysis.py")], {
        input: JSON.stringify(texts),
        encoding: "utf8",
        maxBuffer: 2 ** 28,
      }),
    );

  test("random schedules have Stim's faults, and lack no local detector", () => {
    const families = [
      kit.code("subsystem-surface", { size: 3 }),
      kit.code("subsystem-surface", { size: 3, lattice: "planar" }),
      kit.code("cubic", { size: 3 }),
    ];
    const cases = Array.from({ length: 40 }, (_, trial) => {
      const random = createRandom("schedules", trial);
      const kind = trial % 5;
      const code = families[kind] ?? randomGaugeCode(random, kind === 3);
      const layers = randomLayers(random, code);
      const inBasis = [0, 1, 3].includes(kind) ? { basis: "XZ"[random.below(2)] } : { bias: 3 };
      const options = [{}, { logicals: "dynamical" }, inBasis][random.below(3)];
      const noise = kit.noise(["measurement", "circuit"][random.below(2)], 0.01, {
        ...options,
        rounds: 1 + random.below(4),
      });
      return { code, noisyCode: noise.apply({ ...code, schedule: () => ({ layers, derive: true }) }) };
    });
    for (const [at, { model, missing }] of inspect(
      cases.map(({ noisyCode }) => formatStimCircuit(noisyCode)),
    ).entries()) {
      const { code, noisyCode } = cases[at];
      expectSameFaults(parseDemFaults(model), noisyCode.faults());
      // Only closed surfaces have detectors that cover them, with an outcome for at least two qubits in three.
      const isClosed = ["square", "honeycomb"].includes(code.spec.lattice);
      expect(missing.filter((outcomes) => !isClosed || 3 * outcomes < 2 * code.n)).toEqual([]);
    }
  });

  test("named schedules fold into blocks, and Stim decomposes just those that export says it does", () => {
    const cases = [
      ["subsystem-surface", { size: 3 }, "circuit", { schedule: "Z3X3", bias: 10, flipRatio: 0.5, rounds: 5 }],
      ["subsystem-surface", { size: 3, lattice: "planar" }, "circuit", { basis: "X", rounds: 6 }],
      ["cubic", { size: 6 }, "circuit", { schedule: "honeycomb", rounds: 9 }],
      ["tscc", { size: 4 }, "circuit", { schedule: "trimmed", rounds: 1 }],
      ["uniform-rank3", { size: 4 }, "circuit", { rounds: 1 }],
      ["five-squares", { size: 2 }, "circuit", { schedule: "trimmed", rounds: 1 }],
      ["five-squares", { size: 4 }, "depolarizing", {}],
      ["tscc", { size: 4 }, "depolarizing", {}],
    ].map(([family, request, name, options]) => {
      const noisyCode = kit.noise(name, 0.002, options).apply(kit.code(family, request));
      const view = inTimeOrder(noisyCode, graphlikeView(noisyCode));
      return { noisyCode, view, text: formatStimCircuit(noisyCode, view) };
    });
    const results = inspect(cases.map(({ text }) => text));
    for (const [at, { noisyCode, view, text }] of cases.entries()) {
      const { model, decomposes, coordinates } = results[at];
      expectSameFaults(parseDemFaults(model), parseDemFaults(formatDem(view.model)));
      expect(coordinates.map((place) => place[3])).toEqual([...view.graphOf]);
      const times = Array.from(view.nodes.rows(), ([detector]) => noisyCode.coordinatesOf?.(detector)[2] ?? 0);
      expect(coordinates.map((place) => place[2])).toEqual(times);
      expect(decomposes).toBe(countUndecomposable(noisyCode.faults(), view) === 0);
      if (at < 3) expect([decomposes, text.includes("REPEAT")]).toEqual([true, true]);
    }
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

    test("fails on a planar memory as often as symmetry does", () => {
      const [cwd, shots] = [scratchFolder(), 10_000];
      const task = "subsystem-surface --lattice planar --size 5 --noise circuit --basis Z --p 0.006".split(" ");
      cliOutput(["export", ...task, "--format", "stim", "--out", "stim"], { cwd });
      run(stim, "analyze_errors --in stim --decompose_errors --out dem", "", cwd);
      run(stim, `detect --in stim --shots ${shots} --seed 1 --out shots --obs_out flips`, "", cwd);
      const theirs = Number.parseInt(
        run(pymatching, "count_mistakes --dem dem --in shots --obs_in flips", "", cwd),
        10,
      );
      const flags = `--decoder symmetry --shots ${shots} --seed 1 --workers 1 --out ours.csv`.split(" ");
      cliOutput(["simulate", ...task, ...flags], { cwd });
      const rows = readFileSync(`${cwd}/ours.csv`, "utf8").trim().split("\n").slice(1);
      const ours = rows.reduce((errors, row) => errors + Number(row.split(",")[1]), 0);
      expect(theirs).toBeGreaterThan(300);
      expect(Math.abs(ours - theirs)).toBeLessThan(4 * Math.sqrt(ours + theirs));
    });
  });
});

test("export warns of a circuit that Stim cannot decompose, and names what works", () => {
  const { stderr } = runCli("export tscc --size 4 --noise circuit --p 0.001 --rounds 1 --format stim".split(" "));
  expect(stderr).toMatch(/Stim cannot decompose \d+ of this circuit's faults.*--format dem/s);
});
