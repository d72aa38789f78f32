import { once } from "node:events";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Bits, Pauli, PauliList } from "@gaugekit/core";
import { parseDem, writeShots } from "@gaugekit/formats";
import { describe, expect, test } from "vitest";
import { cliOutput, expectRefusal, runCli, scratchFolder, startCli } from "./support/index.js";

const folder = scratchFolder();
const TSCC = ["tscc", "--size", "4"];
const json = (...args) => JSON.parse(cliOutput(args));

function file(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

const exported = json("export", ...TSCC, "--format", "json");
const operators = (key) => PauliList.from(exported.n, exported[key]);
const syndromeOf = (error) => operators("stabilizers").commutators(Pauli.parse(error, exported.n));

test("list names the plugin behind each thing", () => {
  const { families, lattices, decoders, baseDecoders, noiseModels } = json("list", "--json");
  const all = [...families, ...lattices, ...decoders, ...baseDecoders, ...noiseModels];
  expect(Object.fromEntries(all.map(({ name, plugin }) => [name, plugin]))).toMatchObject({
    tscc: "code-tscc",
    custom: "code-custom",
    honeycomb: "lattices",
    correlated: "decoders",
    mwpm: "matching",
    measurement: "circuits",
  });
  expect(cliOutput(["list"])).toMatch(/^ {2}biased +\[noise\] .*--bias/m);
});

describe("info", () => {
  test("gives n, k, r and the distance with a witness", () => {
    const { distance, ...rest } = json("info", ...TSCC, "--distance", "--json");
    expect(rest).toMatchObject({ n: 192, k: 2, r: 128 });
    expect(distance).toMatchObject({ lower: 4, upper: 4 });
    const witness = Pauli.parse(distance.witness, 192);
    expect(witness.weight()).toBe(4);
    expect(syndromeOf(distance.witness).isZero()).toBe(true);
    expect(operators("logicals").commutators(witness).isZero()).toBe(false);
  });

  test("reads a lattice file and applies transforms in order", () => {
    const octahedron = ["--lattice-file", "e2e/vectors/lattices/octahedron.json"];
    const text = cliOutput(["info", "tscc", ...octahedron, "--transform", "medial", "--transform", "colex"]);
    // The medial graph has 24 edges, each of which gives 4 vertices of the 2-colex.
    expect(text).toMatch(/^n +288\nk +0\n/m);
  });

  test("takes a family's options as flags, on either side of its name", () => {
    expect(json("info", "--bad-variant", "five-squares", "--size", "4", "--json")).toMatchObject({ n: 320, k: 16 });
  });
});

describe("export", () => {
  test("json is a code file", () => {
    expect(Object.keys(exported)).toEqual(["n", "gauge", "stabilizers", "logicals"]);
    expect(json("export", "custom", "--code-file", file("code.json", JSON.stringify(exported)))).toEqual(exported);
  });

  test("dem and stim have the same detectors", () => {
    const task = [
      "export",
      "subsystem-surface",
      "--size",
      "3",
      "--noise",
      "measurement",
      "--p",
      "0.01",
      "--rounds",
      "2",
    ];
    const out = join(folder, "model.dem");
    expect(cliOutput([...task, "--format", "dem", "--out", out])).toBe("");
    const model = parseDem(readFileSync(out, "utf8"));
    expect(model.partObservables.columnCount).toBe(4);
    expect(cliOutput([...task, "--format", "stim"])).toMatch(/^OBSERVABLE_INCLUDE\(3\)/m);
    expect(model.partDetectors.columnCount).toBeGreaterThanOrEqual(2 * 18);
  });

  test("takes a large option from a file", () => {
    const rates = file(
      "rates.json",
      JSON.stringify(Array.from({ length: 192 }, (_, qubit) => (qubit ? 0 : [0, 0, 1]))),
    );
    const noise = ["--noise", "per-qubit", "--rates", `@${rates}`, "--p", "0.25"];
    const { probabilities } = parseDem(cliOutput(["export", ...TSCC, ...noise, "--format", "dem"]));
    expect([...probabilities].filter((p) => p > 0)).toEqual([expect.closeTo(0.25, 12)]);
  });
});

describe("decode", () => {
  const errors = ["I", "X0", "Z17", "Y100"];
  const lines = () => errors.map((error) => `${syndromeOf(error)}\n`).join("");

  function expectSyndromes(output, wanted = errors) {
    const corrections = output.trimEnd().split("\n");
    expect(corrections.map((text) => `${syndromeOf(text)}`)).toEqual(wanted.map((error) => `${syndromeOf(error)}`));
    return corrections;
  }

  function expectRecovery(output, wanted = errors) {
    for (const [at, text] of expectSyndromes(output, wanted).entries()) {
      const residue = Pauli.parse(text, 192).times(Pauli.parse(wanted[at], 192));
      expect(operators("logicals").commutators(residue).isZero()).toBe(true);
    }
  }

  test("corrects with the default decoder", () => {
    expectRecovery(cliOutput(["decode", ...TSCC, "--p", "0.01"], { input: lines() }));
  });

  test("needs a rate only for a weighted decoder, and p = 0 works", () => {
    expectSyndromes(cliOutput(["decode", ...TSCC, "--decoder", "paper"], { input: lines() }));
    expectSyndromes(cliOutput(["decode", ...TSCC, "--decoder", "paper", "--p", "0"], { input: lines() }));
    expectRefusal(["decode", ...TSCC, "--decoder", "symmetry"], /weights from the noise.*--p/, { input: lines() });
  });

  test("reads binary shots", async () => {
    const shots = errors.map((error) => ({ detectors: syndromeOf(error) }));
    const chunks = [];
    for await (const chunk of writeShots(shots, "r8", { detectors: exported.stabilizers.length })) chunks.push(chunk);
    const input = ["--in", file("shots.r8", Buffer.concat(chunks)), "--in_format", "r8"];
    expectRecovery(cliOutput(["decode", ...TSCC, "--p", "0.01", "--decoder", "symmetry", ...input]));
  });

  test("uses each shot's erasures", () => {
    const task = ["decode", ...TSCC, "--noise", "erasure", "--p", "0.1", "--decoder", "symmetry"];
    const heralds = ["--erasures_in", file("heralds.hits", "\n0\n17\n100\n"), "--erasures_in_format", "hits"];
    expectRecovery(cliOutput([...task, ...heralds], { input: lines() }));
    expectRefusal([...task, ...heralds], /holds more shots/, { input: `${syndromeOf("I")}\n` });
    expectRefusal(task, /--erasures_in/, { input: lines() });
  });

  test("answers each syndrome before the next comes", async () => {
    const child = startCli(["decode", ...TSCC, "--p", "0.01"]);
    for (const error of errors) {
      child.stdin.write(`${syndromeOf(error)}\n`);
      expectRecovery(String((await once(child.stdout, "data"))[0]), [error]);
    }
    child.stdin.end();
    expect(await once(child, "exit")).toEqual([0, null]);
  });

  test.each(["paper", "symmetry"])("%s names the line of an impossible syndrome", (decoder) => {
    const input = `${lines()}\n${Bits.fromOnes(exported.stabilizers.length, [0])}\n`;
    const args = ["decode", ...TSCC, "--p", "0.01", "--decoder", decoder];
    expectSyndromes(expectRefusal(args, /line 6.*No error can cause/, { input }).stdout);
  });

  test("names a line of the wrong length, and leaves --out as it was", () => {
    const out = file("kept.txt", "earlier\n");
    expectRefusal(["decode", ...TSCC, "--p", "0.01", "--out", out], /line 5.*3 bits/, { input: `${lines()}010\n` });
    expect(readFileSync(out, "utf8")).toBe("earlier\n");
    expect(readdirSync(folder).filter((name) => name.startsWith("kept"))).toEqual(["kept.txt"]);
  });
});

test("help lists the commands, and a command's help the plugins' flags", () => {
  expect(cliOutput(["--help"])).toMatch(/decode[\s\S]*predict[\s\S]*simulate/);
  expect(cliOutput(["export", "--help"])).toMatch(/--pauli-rate <NUMBER> +noise erasure: .*default: 0/);
  expect(runCli([])).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining("Usage:") });
});
