import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { linkSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { saveFile } from "./examples/typescript.js";
import { CLI, cliOutput, expectRefusal, runCli, scratchFolder, startCli } from "./support/index.js";

const FILES = {
  // D2 and D3 have no way to the boundary.
  "model.dem": "error(0.1) D0 L0\nerror(0.2) D0 D1\nerror(0.05) D1\nerror(0.1) D2 D3\n",
  "events.01": "1000\n0100\n0011\n",
  "actual.01": "1\n0\n0\n",
};

function folderWith(files = {}) {
  const cwd = scratchFolder();
  for (const [name, text] of Object.entries({ ...FILES, ...files })) saveFile(join(cwd, name), text);
  return cwd;
}

const predict = (words) => `predict --dem model.dem ${words}`.trim().split(" ");
const count = (words) => `count_mistakes --dem model.dem ${words}`.split(" ");

test("predict reads b8 and writes 01 on the standard streams, and needs no plugin", () => {
  const cwd = folderWith({ "empty.json": '{ "plugins": [] }' });
  expect(cliOutput(predict("--registry empty.json"), { cwd, input: Uint8Array.of(1, 2, 12) })).toBe("1\n0\n0\n");
});

test("predict writes files, with each solution's weight", () => {
  const cwd = folderWith({ "many.01": FILES["events.01"].repeat(3000) });
  cliOutput(predict("--in=many.01 --in_format=01 --out=out.dets --out_format=dets --weights_out=weights.txt"), { cwd });
  expect(readFileSync(join(cwd, "out.dets"), "utf8")).toBe("shot L0\nshot\nshot\n".repeat(3000));
  const weights = [9, 19, 9].map((odds) => `${Math.log(odds).toFixed(5)}\n`).join("");
  const written = readFileSync(join(cwd, "weights.txt"), "utf8").replace(/.+/g, (line) => Number(line).toFixed(5));
  expect(written).toBe(weights.repeat(3000));
});

test("count_mistakes reads 01, and reports in PyMatching's words", () => {
  const { stdout, stderr } = runCli(count("--obs_in actual.01 --time"), {
    cwd: folderWith(),
    input: "1000\n1000\n0000\n",
  });
  expect(stdout).toBe("1 / 3\n");
  expect(stderr).toMatch(/^Total decoding time: \d+us\nDecoding time per shot: [\d.]+us\n$/);
});

test("correlations change the answer where one error explains two graphs", () => {
  const model = "error(0.1) D0 ^ D1 L0\nerror(0.2) D1 D2\nerror(0.4) D2\n";
  const options = { cwd: folderWith({ "model.dem": model }), input: "110\n" };
  expect(cliOutput(predict("--in_format 01"), options)).toBe("0\n");
  expect(cliOutput(predict("--in_format 01 --enable_correlations"), options)).toBe("1\n");
});

test("a model with no last line end is read, with a warning", () => {
  const { stdout, stderr } = runCli(predict(""), {
    cwd: folderWith({ "model.dem": "error(0.1) D0 L0" }),
    input: Uint8Array.of(1),
  });
  expect(stdout).toBe("1\n");
  expect(stderr).toMatch(/^warning: .*cut off/);
});

test("a run that fails late names the shot, and leaves the files as they were", () => {
  const cwd = folderWith({ "events.01": `${"1000\n".repeat(50_000)}0010\n`, "old.01": "kept" });
  const before = readdirSync(cwd);
  expectRefusal(
    predict("--in events.01 --in_format 01 --out old.01 --weights_out new.txt"),
    /shot 50000 .*no solution/,
    { cwd },
  );
  expect(readdirSync(cwd)).toEqual(before);
  expect(readFileSync(join(cwd, "old.01"), "utf8")).toBe("kept");
});

test.each([
  [predict("--in events.01 --in_format 01 --out alias.01"), /--in and --out are the same file/],
  [predict("--out new.01 --weights_out ./new.01"), /--out and --weights_out/],
  [count("--obs_in -"), /--in and --obs_in/],
  [count("--in events.01"), /needs the actual observables/],
  [count("--in events.01 --obs_in short.01"), /events.01, shot 1 .*ran out/],
  [["predict", "--dem", "empty.dem"], /empty.dem is empty/],
  [["predict", "--dem", "hyper.dem"], /hyper.dem, line 2: .*3 detectors/],
  [predict("--gap_out gaps.txt"), /--gap_out needs a decoder/],
  [predict("--decoder symmetry --enable_correlations"), /only without --decoder/],
  [predict("--decoder two-step --workers 2"), /needs a code/],
  [predict("--order 3"), /--order applies to nothing chosen here/],
])("refuses %j", (args, message) => {
  const cwd = folderWith({ "short.01": "1\n", "empty.dem": "", "hyper.dem": "\nerror(0.1) D0 D1 D2\n" });
  linkSync(join(cwd, "events.01"), join(cwd, "alias.01"));
  expect(expectRefusal(args, message, { cwd }).stdout).toBe("");
});

const PLUGIN = `export default {
  id: "constant", core: "^0.1.0",
  decoders: [{
    name: "constant", summary: "always the same answer",
    options: { type: "object", properties: { flips: { type: "boolean", default: false }, gap: { type: "number" } } },
    compile: (model, base, { flips, gap }) => ({
      predict: (detectors, observables) => observables.set(0, flips),
      predictWithGap: gap && ((detectors, observables) => (observables.set(0, flips), gap * detectors.count())),
      warnings: () => ["It ignores the detectors."],
    }),
  }],
};`;

test("a plugin's decoder takes its flags, warns and gives gaps, on threads too", () => {
  const cwd = folderWith({ "constant.mjs": PLUGIN });
  const words = "--plugin ./constant.mjs --decoder constant --in events.01 --in_format 01 --gap_out gaps.txt";
  const { stdout, stderr } = runCli(predict(`${words} --flips --gap 1.5 --workers 2`), { cwd });
  expect([stdout, stderr]).toEqual(["1\n1\n1\n", "warning: It ignores the detectors.\n"]);
  expect(readFileSync(join(cwd, "gaps.txt"), "utf8").trim().split("\n").map(Number)).toEqual([1.5, 1.5, 3]);
  expectRefusal(predict(words), /constant gives no gap/, { cwd });
});

test("the default decoder reads an undecomposed model, and says what it is", () => {
  const cwd = folderWith({ "model.dem": "error(0.1) D0 D1 D2 L0\nerror(0.01) D0\nerror(0.01) D1\nerror(0.01) D2\n" });
  const { stdout, stderr } = runCli(predict("--in_format 01 --decoder default"), { cwd, input: "111\n100\n" });
  expect(stdout).toBe("1\n0\n");
  expect(stderr).toMatch(/^note: Using \S+\. /);
});

test("threads keep the order of the shots, and a failure comes after all the answers before it", () => {
  const flips = Array.from({ length: 20_000 }, (_, shot) => (shot * shot) % 7 < 2);
  const input = `${flips.map((flip) => (flip ? "1000\n" : "0100\n")).join("")}\n0010\n1\n`;
  const args = predict("--in_format 01 --workers 2");
  const { stdout } = expectRefusal(args, /shot 20000 \(line 20002\): no solution/, { cwd: folderWith(), input });
  expect(stdout).toBe(flips.map((flip) => `${Number(flip)}\n`).join(""));
});

test.each(["", " --workers 2"])("predict%s answers before it waits, and fails without waiting", async (flags) => {
  const child = startCli(predict(`--in_format 01${flags}`), { cwd: folderWith() });
  for (const [shot, answer] of Object.entries({ "1000": "1\n", "0100": "0\n" })) {
    child.stdin.write(`${shot}\n`);
    expect(String((await once(child.stdout, "data"))[0])).toBe(answer);
  }
  child.stdin.write("0010\n");
  expect(await once(child, "exit")).toEqual([2, null]);
});

test("an interrupted command removes its unfinished files", async () => {
  const cwd = folderWith();
  const before = readdirSync(cwd);
  const child = startCli(predict("--out new.01 --weights_out weights.txt"), { cwd });
  await vi.waitUntil(() => readdirSync(cwd).length === before.length + 2, 60_000);
  child.kill("SIGINT");
  expect(await once(child, "exit")).toEqual([null, "SIGINT"]);
  expect(readdirSync(cwd)).toEqual(before);
});

test.runIf(process.platform === "linux")("it works in 4 GB of address space, with threads and a descriptor", () => {
  const line = 'ulimit -v 4000000; exec "$@" 3<events.01';
  const args = ["-c", line, "sh", process.execPath, CLI, ...predict("--in /dev/fd/3 --in_format 01 --workers 2")];
  expect(spawnSync("sh", args, { cwd: folderWith(), encoding: "utf8" })).toMatchObject({
    status: 0,
    stdout: "1\n0\n0\n",
  });
});

test("a decoder that fills the heap ends in a message that names memory", () => {
  const hungry = PLUGIN.replace(
    "warnings: ()",
    "hoard: Array.from({ length: 1e5 }, () => Array(1e4).fill(0)), warnings: ()",
  );
  const cwd = folderWith({ "hungry.mjs": hungry, "model.dem": "repeat 300000 {\nerror(0.1) D0\n}\n" });
  const env = { NODE_OPTIONS: "--max-old-space-size=64" };
  expectRefusal(predict("--plugin ./hungry.mjs --decoder constant"), /not enough memory/, { cwd, env, input: "" });
});

test("a gap is the log odds of the two classes, in predict and in decode", () => {
  const cwd = folderWith({ "constant.mjs": PLUGIN });
  const gaps = () => readFileSync(join(cwd, "gaps.txt"), "utf8").trim().split("\n").map(Number);
  cliOutput(predict("--in_format 01 --decoder symmetry --gap_out gaps.txt"), { cwd, input: "1000\n" });
  expect(gaps()).toEqual([expect.closeTo(Math.log((4 * 19) / 9), 3)]);

  const decode = "decode subsystem-surface --size 3 --p 0.01 --in_format hits --gap_out gaps.txt --decoder".split(" ");
  expect(
    cliOutput([...decode, "correlated"], { cwd, input: "\n0,2\n" })
      .trim()
      .split("\n"),
  ).toHaveLength(2);
  const [quiet, noisy] = gaps();
  expect(quiet).toBeGreaterThan(noisy);
  expect(noisy).toBeGreaterThan(0);
  expectRefusal([...decode, "paper"], /gives no gap/, { cwd, input: "" });
});
