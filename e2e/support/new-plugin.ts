import { join } from "node:path";
import { expect } from "vitest";
import { cliOutput } from "./cli.js";
import { execute, npm } from "./packed.js";
import { scratchFolder } from "./scratch.js";

/** Has this installation write a plugin far from itself, and then builds, tests and loads the plugin. */
export async function expectNewPluginWorks(cli: string): Promise<void> {
  const folder = join(scratchFolder(), "my plugin");
  cliOutput(["plugin", "new", "@lab/compass", "--out", folder], { cli });
  await npm(["install"], folder);
  expect(await execute("npm", ["test"], folder)).toMatch(/pass 2/);
  const info = cliOutput(["info", "compass", "--size", "4", "--json", "--plugin", folder], { cli, cwd: folder });
  expect(JSON.parse(info)).toMatchObject({ n: 16, k: 1, r: 9 });
}
