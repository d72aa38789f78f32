import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { closeSync, existsSync, openSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { CLI, expectRefusal, scratchFolder, startCli } from "./support/index.js";

const cwd = scratchFolder();
writeFileSync(join(cwd, "torn.json"), '{"faces": [[0, 1,');
writeFileSync(join(cwd, "bad-pauli.json"), '{"gauge": ["X0*Q1"]}');

test.each([
  ["inf", /Unknown command "inf". Did you mean "info"/],
  ["info", /missing required argument 'family'/],
  ["info tssc --size 4", /Unknown family "tssc". Did you mean "tscc"/],
  ["info tscc --lattice honeycome --size 3", /Did you mean "honeycomb"/],
  ["info tscc --size 4 --transform duel", /Did you mean "dual"/],
  ["decode tscc --size 4 --p 0.1 --noise depolarising", /Did you mean "depolarizing"/],
  ["decode tscc --size 4 --p 0.1 --decoder two-step:restriction:mwmp", /Did you mean "mwpm"/],
  ["decode tscc --size 4 --p 0.1 --decoder two-step:mwpm", /mwpm does not fit after two-step/],
  ["export tscc --size 4 --format jsno", /Did you mean "json"/],
  ["info tscc --sise 4", /Unknown option --sise. Did you mean --size/],
  ["info tscc", /--size/],
  ["info tscc --size 5", /even/],
  ["info tscc --size 2.5", /whole number/],
  ["info tscc --size 100000", /limit/],
  ["info tscc --size 4,8", /one value for --size/],
  ["info tscc --size 4 --size 8", /--size is given twice/],
  ["info tscc cubic --size 4", /Unexpected argument "cubic"/],
  ["info tscc --size 4 redis://:secret@localhost", /"redis:\/\/\*\*\*@localhost"/],
  ["info tscc --size 4 --time-limit 5", /only with --distance/],
  ["decode tscc --size 4 --p 1.5", /from 0 to 1, not 1.5/],
  ["decode tscc --size 4 --p -0.1", /from 0 to 1, not -0.1/],
  ["decode tscc --size 4 --p 0.1 --bias 10", /--bias applies to nothing chosen.*noise biased/],
  ["decode tscc --size 4 --p 0.1 --noise biased", /Give --bias/],
  ["decode tscc --size 4 --p 0.1 --noise biased --bias much", /bias must be number/],
  ["decode tscc --size 4 --p 0.1 --noise measurement", /no single syndrome/],
  ["decode tscc --size 4 --p 0.1 --in missing.01", /Cannot read missing.01/],
  ["export tscc --size 4 --format dem", /--p/],
  ["export tscc --size 4 --format json --p 0.1", /holds no noise/],
  ["export tscc --size 4 --format dem --p 0.1 --noise erasure", /heralds/],
  ["export tscc --size 4 --out nowhere/code.json", /Cannot write nowhere\/code.json/],
  ["info tscc --lattice-file torn.json", /torn.json/],
  ["info tscc --lattice-file torn.json --size 4", /cannot go with --size/],
  ["info custom --code-file bad-pauli.json", /bad-pauli.json: .*Q1/],
  ["export tscc --lattice-file torn.json --out ./torn.json", /same file/],
  ["decode tscc --size 4 --in torn.json --out torn.json", /same file/],
  ["info custom", /--code-file/],
])("gaugekit %s", (line, message) => {
  expect(expectRefusal(line.split(" "), message, { cwd }).stdout).toBe("");
});

const LONG_OUTPUT = ["export", "tscc", "--size", "16"];

test("a reader that stops early is no failure", async () => {
  const child = startCli(LONG_OUTPUT);
  const messages = child.stderr.toArray();
  child.stdout.destroy();
  expect(await once(child, "exit")).toEqual([0, null]);
  expect((await messages).join("")).toBe("");
});

test.runIf(existsSync("/dev/full"))("a full disk is named", () => {
  expectRefusal([...LONG_OUTPUT, "--out", "/dev/full"], /disk is full/);
  const full = openSync("/dev/full", "w");
  const { status, stderr } = spawnSync(process.execPath, [CLI, ...LONG_OUTPUT], { stdio: ["ignore", full, "pipe"] });
  closeSync(full);
  expect([status, String(stderr)]).toEqual([2, expect.stringMatching(/^error: .*disk is full.*\n$/)]);
});
