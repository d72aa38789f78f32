import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { cliOutput, expectRefusal, scratchFolder } from "./support/index.js";

const folder = scratchFolder();

function codeFile(name, content) {
  writeFileSync(join(folder, name), JSON.stringify(content));
  return ["--code-file", join(folder, name)];
}

const repetition = (size) =>
  codeFile(`${size}.json`, { size, gauge: Array.from({ length: size - 1 }, (_, at) => `Z${at}*Z${at + 1}`) });
const STUDY = ["--noise", "bit-flip", "--p", "0.2", "--decoder", "bp-osd", "--shots", "50", "--workers", "1"];

test("simulate takes several code files, each with its own size", () => {
  const out = join(folder, "series.csv");
  cliOutput(["simulate", "custom", ...repetition(3), ...repetition(5), ...STUDY, "--out", out]);
  const rows = readFileSync(out, "utf8").matchAll(/""n"":(\d+).*?""size"":(\d+)/g);
  expect(new Set(Array.from(rows, ([, n, size]) => `${n} ${size}`))).toEqual(new Set(["3 3", "5 5"]));
});

test("a complaint names the one file at fault, and other commands take one file", () => {
  const both = ["custom", ...repetition(3), ...codeFile("bad.json", { gauge: ["XX"], size: 0 })];
  expectRefusal(["simulate", ...both, ...STUDY], /^error: \S*bad\.json: .*size/m);
  expectRefusal(["info", ...both], /--code-file is given twice/);
});
