import { mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, utimesSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { HEADER, line, segment, TASK } from "../testing/rows.js";
import { readResults } from "./read.js";
import { ResultsFile } from "./results-file.js";

function fileWith(content: string | Uint8Array) {
  const folder = mkdtempSync(join(tmpdir(), "gaugekit-results-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, "r.csv"), content);
  return join(folder, "r.csv");
}

const spreadsheet = (...rows: string[]) => `\uFEFF${[HEADER.replaceAll(",", ";"), ...rows].join("\r\n")}`;
const [first, second] = [line(0, 10, 7, ";"), line(10, 25, 7, ";")];

describe("ResultsFile", () => {
  it.each([
    ["a torn header", "shots,err", `${HEADER}\n${line(10, 25)}\n`],
    ["a torn row", `${HEADER}\n${line(0, 10).slice(0, -9)}`, `${HEADER}\n${line(10, 25)}\n`],
    ["a spreadsheet's file", spreadsheet(first), spreadsheet(first, second, "")],
    ["UTF-16", Buffer.from(spreadsheet(first), "utf16le"), Buffer.from(spreadsheet(first, second, ""), "utf16le")],
  ])("appends to %s in its own form", (_, before, after) => {
    const path = fileWith(before);
    const file = new ResultsFile(path);
    expect(readFileSync(path)).toEqual(Buffer.from(before));
    file.begin();
    file.append(TASK, segment(10, 25));
    file.close();
    expect(readFileSync(path)).toEqual(Buffer.from(after));
    expect(readResults([path]).notes).toEqual([]);
  });

  it("has one writer at a time, under any name", () => {
    const path = fileWith("");
    symlinkSync(path, `${path}.link`);
    const file = new ResultsFile(path);
    expect(() => new ResultsFile(`${path}.link`)).toThrow(/being written by process/);
    file.close();
    new ResultsFile(path).close();
  });

  it("honours another machine's lock until it lapses", () => {
    const path = fileWith("");
    const claim = `${path}.lock-00000000-12-34-ab`;
    writeFileSync(claim, "");
    expect(() => new ResultsFile(path)).toThrow(/process 12 on another machine/);
    utimesSync(claim, 0, 0);
    new ResultsFile(path).close();
    expect(readdirSync(dirname(path))).toEqual(["r.csv"]);
  });
});

it("readResults counts another tool's file once when it is given twice", () => {
  const path = fileWith(`${HEADER}\n100,3,0,0.5,pymatching,ff,{},\n`);
  expect(readResults([path, path])).toMatchObject({
    results: [{ shots: 100 }],
    notes: [expect.stringMatching(/counted once/)],
  });
});
