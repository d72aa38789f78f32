import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, scratchFolder } from "./support/index.js";

const READER_COUNT = 15;

test("no reader crashes, hangs or runs away with memory on seeded mutants of its files", () => {
  const folder = scratchFolder();
  // In a process of its own, a hang or a full heap ends in a failure that shows the input.
  const args = ["--max-old-space-size=512", join(ROOT, "e2e/fuzz/run.js"), folder];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8", timeout: 240_000 });
  expect(status, `${stderr}\nThe last input: ${readFileSync(join(folder, "mutant"), "utf8").slice(0, 1000)}`).toBe(0);

  const outcomes = stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect(outcomes).toHaveLength(READER_COUNT);
  for (const { reader, crashes, refused, peakMegabytes } of outcomes) {
    expect.soft(crashes, reader).toEqual([]);
    expect.soft(refused, reader).toBeGreaterThan(0);
    expect.soft(peakMegabytes, reader).toBeLessThan(768);
  }
}, 300_000);
