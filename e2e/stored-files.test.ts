// The files in fixtures/version-1 stand for what users have stored. Never rewrite them: add a folder for a new version.
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { cliOutput, ROOT, scratchFolder } from "./support/index.js";

function storedCopy() {
  const cwd = scratchFolder();
  cpSync(join(ROOT, "e2e/fixtures/version-1"), cwd, { recursive: true });
  return cwd;
}

test("a stored experiment, with its lattice and code files, finds its stored results complete", () => {
  const cwd = storedCopy();
  const stored = readFileSync(join(cwd, "results.csv"), "utf8");
  const { results } = JSON.parse(cliOutput(["run", "experiment.json", "--json"], { cwd }));
  expect(results.map(({ shots }) => shots)).toEqual([300, 300, 300, 300, 300]);
  expect(readFileSync(join(cwd, "results.csv"), "utf8")).toBe(stored);
});

test("a stored registry works with plugins that define more than it lists", () => {
  const sweep = "simulate tscc --size 2 --p 0 --shots 5 --decoder symmetry --json --registry registry.json";
  const { results } = JSON.parse(cliOutput(sweep.split(" "), { cwd: storedCopy() }));
  expect(results).toMatchObject([{ decoder: "symmetry:mwpm", shots: 5, errors: 0 }]);
});
