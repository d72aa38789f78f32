// The files in fixtures/version-1 stand for what users have stored. Never rewrite them: add a folder for a new version.
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { readResults } from "@gaugekit/simulate";
import { expect, test } from "vitest";
import { cliOutput, ROOT, runCli, scratchFolder } from "./support/index.js";

function storedCopy() {
  const cwd = scratchFolder();
  cpSync(join(ROOT, "e2e/fixtures/version-1"), cwd, { recursive: true });
  return cwd;
}

test("a stored experiment, with its lattice and code files, resumes each point whose decoder answers as it did", () => {
  const cwd = storedCopy();
  const file = join(cwd, "results.csv");
  const [stored, before] = [readFileSync(file, "utf8"), readResults([file]).results];
  const { stdout, stderr } = runCli(["run", "experiment.json", "--json", "--workers", "1"], { cwd });
  const { results } = JSON.parse(stdout);
  expect(results.map(({ shots }) => shots)).toEqual([300, 300, 300, 300, 300]);
  const renewed = before.filter(({ strongId }, at) => results[at].strongId !== strongId).map(({ decoder }) => decoder);
  // These two have been free to improve.
  expect(["correlated:mwpm", "bp-osd"]).toEqual(expect.arrayContaining(renewed));
  expect(/have changed/.test(stderr)).toBe(renewed.length > 0);
  expect(readFileSync(file, "utf8").startsWith(stored)).toBe(true);
  expect(readResults([file]).results).toEqual(expect.arrayContaining(before));
  expect(readResults([file]).results).toHaveLength(5 + renewed.length);
});

test("a stored registry works with plugins that define more than it lists", () => {
  const sweep = "simulate tscc --size 2 --p 0 --shots 5 --decoder symmetry --json --registry registry.json";
  const { results } = JSON.parse(cliOutput(sweep.split(" "), { cwd: storedCopy() }));
  expect(results).toMatchObject([{ decoder: "symmetry:mwpm", shots: 5, errors: 0 }]);
});
