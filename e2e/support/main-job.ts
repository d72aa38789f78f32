import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { cliOutput } from "./cli.js";
import { repetitionPlugin } from "./repetition-plugin.js";
import { scratchFolder } from "./scratch.js";

function totals(csv: string): [shots: number, errors: number] {
  const rows = csv.trim().split("\n").slice(1);
  const sum = (column: number): number => rows.reduce((total, row) => total + Number(row.split(",")[column]), 0);
  return [sum(0), sum(1)];
}

/** Asserts that an installed `gaugekit` runs the paper's experiment and a plugin, on worker threads. */
export function expectMainJob(cli: string): void {
  const cwd = scratchFolder();
  const read = (path: string): string => readFileSync(join(cwd, path), "utf8");
  expect(cliOutput(["list"], { cli, cwd })).toContain("node_modules");

  cliOutput(["run", "paper", "--shots", "50", "--workers", "2"], { cli, cwd });
  const [shots, errors] = totals(read("results/paper.csv"));
  expect(shots).toBeGreaterThanOrEqual(3 * 15 * 50);
  expect(errors).toBeGreaterThan(0);
  expect(read("results/paper.svg")).toContain("<svg");

  writeFileSync(join(cwd, "repetition.mjs"), repetitionPlugin);
  const task = ["repetition", "--size", "3", "--noise", "bit-flip", "--p", "0.1", "--plugin", "repetition.mjs"];
  cliOutput(["simulate", ...task, "--shots", "20000", "--seed", "1", "--workers", "2", "--out", "out.csv"], {
    cli,
    cwd,
  });
  // Two or three of the three bits flip with probability 0.028.
  expect(totals(read("out.csv"))[1] / 20000).toBeCloseTo(0.028, 2);
}
