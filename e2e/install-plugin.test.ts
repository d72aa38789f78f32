import { join } from "node:path";
import { readResults } from "@gaugekit/simulate";
import { expect, test } from "vitest";
import { readPage } from "./examples/markdown.js";
import { PageRunner } from "./examples/run-page.js";
import { CLI, cliOutput, scratchFolder } from "./support/index.js";
import { expectNewPluginWorks } from "./support/new-plugin.js";
import { packedProject } from "./support/packed.js";

test("a new plugin installs and works from a checkout", () => expectNewPluginWorks(CLI), 600_000);

/** The chance that matching fails a Bacon-Shor code of odd size under bit flips: most rows hold an odd number. */
function exactFailureRate(size, p) {
  const odd = (1 - (1 - 2 * p) ** size) / 2;
  let rate = 0;
  for (let rows = 0, ways = 1; rows <= size; ways = (ways * (size - rows)) / ++rows) {
    if (2 * rows > size) rate += ways * odd ** rows * (1 - odd) ** (size - rows);
  }
  return rate;
}

test("the guide's plugin builds against the packed packages, and simulates on two workers", async () => {
  const { cli } = await packedProject();
  const folder = scratchFolder();
  await new PageRunner({ folder, cli, building: true }).run(readPage("docs/plugins.md"));

  const simulate = (workers) => {
    const out = join(folder, `${workers}.csv`);
    const sweep = "bacon-shor --size 5 --noise bit-flip --p 0.04 --decoder paper --shots 40000 --seed 1".split(" ");
    cliOutput(["simulate", ...sweep, "--workers", workers, "--plugin", "./bacon-shor", "--out", out], {
      cli,
      cwd: folder,
    });
    return readResults([out]).results[0];
  };
  const { shots, errors, decoder } = simulate("2");
  expect({ shots, decoder }).toEqual({ shots: 40_000, decoder: "rows-and-columns:mwpm" });
  const expected = shots * exactFailureRate(5, 0.04);
  expect(Math.abs(errors - expected)).toBeLessThan(4 * Math.sqrt(expected));
  expect(simulate("1").errors).toBe(errors);
}, 900_000);
