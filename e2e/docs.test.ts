/**
 * Runs the manual. Each page's blocks run in order, in a scratch folder of its own.
 *
 *   js, ts          a module of its own; ts is also type-checked. `// prints: TEXT` must be a line of its output
 *   python          a script of its own, with `# prints: TEXT`
 *   sh              lines that start with gaugekit, echo, printf, cat, mkdir, stim or pymatching must exit 0, or as
 *                   `# exits N` says
 *   sh long         `simulate` is cut to a few shots; any other command has its flags looked up in its help
 *   ANY file=NAME   saved under that name for later blocks, and not run
 */
import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { brokenLinks } from "./examples/links.js";
import { manualPages, parsePage } from "./examples/markdown.js";
import { PageRunner } from "./examples/run-page.js";
import { linkedProject, typeErrors } from "./examples/typescript.js";
import { CLI, ROOT, UNDER_CI } from "./support/index.js";

/** It installs and builds, so install-plugin.test.ts follows it against the packed packages. */
const GUIDE = "docs/plugins.md";

const pages = manualPages();

function createRunner() {
  const folder = linkedProject();
  // Pages may read the checkout's sample files, and write pictures where the manual keeps them.
  for (const name of ["e2e", "packages"]) symlinkSync(join(ROOT, name), join(folder, name));
  mkdirSync(join(folder, "docs/images"), { recursive: true });
  return new PageRunner({ folder, cli: CLI });
}

for (const page of pages) {
  test(`${page.path} has no broken link`, () => expect(brokenLinks(page)).toEqual([]));
}

for (const page of pages.filter(({ path, blocks }) => path !== GUIDE && blocks.length > 0)) {
  test(`${page.path} runs`, async ({ skip }) => {
    const runner = createRunner();
    await runner.run(page);
    if (UNDER_CI) expect(runner.skipped).toEqual([]);
    if (runner.skipped.length > 0) skip(`${runner.skipped[0]}, so its later commands had only their flags checked`);
  }, 300_000);
}

test("the TypeScript examples type-check", () => {
  const sources = pages.flatMap(({ path, blocks }) =>
    blocks
      .filter(({ language, file }) => language === "ts" && !file)
      .map(({ line, code }) => [`${path}/line-${line}.ts`, code]),
  );
  expect(typeErrors(Object.fromEntries(sources))).toEqual([]);
});

describe("the runner itself", () => {
  test.each([
    ["js", "throw new Error('oops')", /oops/],
    ["ts", "console.log(1 as number); // prints: 2", /to include '2'/],
    ["sh", "npx gaugekit list \\\n  --jsno", /--jsno/],
    ["sh long", "gaugekit plot a.csv --out a.svg --colour", /--colour/],
    ["sh long", "gaugekit simulate tscc --size 4,8 --p 0.01:0.02:0.01 --decoder best --shots 1e9", /Unknown decoder/],
  ])("fails a wrong %s block", async (info, code, message) => {
    const page = parsePage("page.md", `\`\`\`${info}\n${code}\n\`\`\``);
    await expect(createRunner().run(page)).rejects.toThrow(message);
  });

  test("finds broken links", () => {
    const page = parsePage("docs/page.md", "# A `title`\n[a](#a-title) [b](#b) ![c](c.svg) [d](../LICENSE) `[e](e)`");
    expect(brokenLinks(page)).toEqual(["#b", "c.svg"]);
  });
});
