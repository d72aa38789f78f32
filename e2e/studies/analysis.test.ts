import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { createLoader, selectPlugins } from "@gaugekit/core/node";
import { ratePerRound } from "@gaugekit/simulate";
import { describe, expect, it } from "vitest";
import { readExperiment } from "../../packages/cli/dist/study/experiment.js";
import { cliOutput, expectRefusal, findProgram, ROOT, scratchFolder } from "../support/index.js";
import { scratchFile, words } from "./runs.js";

const vector = (name: string) => join(ROOT, `e2e/vectors/studies/${name}.csv`);
const thresholds = (name: string, ...flags: string[]) =>
  JSON.parse(cliOutput(["threshold", vector(name), "--json", "--resamples", "100", ...flags]));

describe("another tool's results", () => {
  it.each([
    ["qubit-count"],
    ["rounds-d-plus-1"],
    ["path"],
    ["rates-follow-p"],
    ["other-name", "--p-key", "error_rate"],
  ])("%s are one study with a threshold of 1%%", (name, ...flags) => {
    expect(thresholds(name, ...flags)).toMatchObject([{ threshold: expect.closeTo(0.01, 4) }]);
  });

  it("of Bacon-Shor codes get no threshold", () => {
    expect(thresholds("no-threshold")).toMatchObject([{ threshold: null, reason: expect.stringMatching(/falling/) }]);
  });

  it("at log-spaced rates all cross at 0.16%", () => {
    const [{ threshold, crossings }] = thresholds("log-spaced");
    for (const p of [threshold, crossings[0].p, crossings[1].p]) expect(p).toBeCloseTo(0.0016, 5);
  });

  it("get a footprint", () => {
    // The rate is 0.1 · 0.8^((d + 1)/2), which is 10⁻⁶ at d = 102.2.
    const flags = words("--p 0.008 --target 1e-6 --json");
    const [entry] = JSON.parse(cliOutput(["footprint", vector("qubit-count"), ...flags]));
    expect(entry).toMatchObject({ lambda: expect.closeTo(1.25, 3), size: 103, qubits: 2 * 103 ** 2 - 1, reason: null });
    expect(entry.warnings.join()).toContain("--rounds-key");
  });

  it("are refused with the flag or the values that would work", () => {
    expectRefusal(["threshold", vector("other-name")], /--p-key error_rate/);
    expectRefusal(["footprint", vector("path"), "--p", "0.001"], /have 0.008, 0.009, 0.011, 0.012/);
    expectRefusal(["plot", vector("path"), "--where", "d"], /--where takes KEY=VALUE/);
  });
});

it("rates per round are sinter's", ({ skip }) => {
  const sinter = findProgram("sinter");
  if (!sinter) return skip("sinter is not on PATH");
  const cases = [0, 1e-6, 0.01, 0.3, 0.5, 0.6, 0.95, 1].flatMap((rate) =>
    [1, 2.5, 30].flatMap((rounds) => [1, 2, 12].map((observables) => [rate, rounds, observables])),
  );
  const script = `import sinter; print([sinter.shot_error_rate_to_piece_error_rate(p, pieces=r, values=m) for p, r, m in ${JSON.stringify(cases)}])`;
  const expected = JSON.parse(execFileSync(join(dirname(sinter), "python"), ["-c", script], { encoding: "utf8" }));
  for (const [at, [rate, rounds, observables]] of cases.entries()) {
    expect(Math.abs(ratePerRound(rate, rounds, observables) - expected[at])).toBeLessThanOrEqual(1e-6 * expected[at]);
  }
});

describe("our own results", () => {
  it("are shown without raw keys, and without options at their defaults", () => {
    const out = scratchFile();
    const sweep = "simulate five-squares --size 2 --noise biased --bias inf --p 0.02 --shots 20 --seed 1 --workers 1";
    const table = cliOutput([...words(`${sweep} --decoder bp-osd --iterations 3 --out`), out]);
    for (const text of [table, cliOutput(["threshold", out]), cliOutput(["plot", out])]) {
      expect(text).toMatch(/bias ∞/);
      expect(text).toMatch(/iterations 3/);
      expect(text).not.toMatch(/decoder_|code_|variant|axis Z/i);
    }
  });

  it("of a large saved experiment end in a summary", () => {
    const cwd = scratchFolder();
    const summary = cliOutput(words("run paper --shots 5 --workers 1"), { cwd });
    expect(summary).toMatch(/^156 points, 780 shots/);
    expect(summary.split("\n").length).toBeLessThan(12);
    expect(readFileSync(join(cwd, "results/paper.svg"), "utf8")).toContain("<svg");
  });

  it("can be had from each shipped experiment, by its name", async () => {
    const registry = join(ROOT, "plugins-registry.json");
    const loader = createLoader(selectPlugins({ registry, resolveFrom: [join(ROOT, "packages/cli")] }));
    for (const file of readdirSync(join(ROOT, "packages/simulate/experiments"))) {
      const name = file.replace(".json", "");
      const { tasks, out } = await readExperiment(name, {}, loader);
      expect(new Set(tasks.map(({ code }) => code.size)).size).toBeGreaterThanOrEqual(3);
      expect(out).toBe(join("results", `${name}.csv`));
    }
  });
});
