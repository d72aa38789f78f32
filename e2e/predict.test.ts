import { linkSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { saveFile } from "./examples/typescript.js";
import { cliOutput, expectRefusal, runCli, scratchFolder } from "./support/index.js";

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
])("refuses %j", (args, message) => {
  const cwd = folderWith({ "short.01": "1\n", "empty.dem": "", "hyper.dem": "\nerror(0.1) D0 D1 D2\n" });
  linkSync(join(cwd, "events.01"), join(cwd, "alias.01"));
  expect(expectRefusal(args, message, { cwd }).stdout).toBe("");
});
