import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { test } from "vitest";
import { commitAll, copyCheckout } from "./support/checkout.js";
import { scratchFolder } from "./support/index.js";
import { expectMainJob } from "./support/main-job.js";
import { expectNewPluginWorks } from "./support/new-plugin.js";
import { createProject, npm } from "./support/packed.js";

test("an install from git gives a gaugekit that runs the main job", async () => {
  const repository = await copyCheckout({ installed: false });
  await commitAll(repository);
  const app = createProject(scratchFolder());
  await npm(["install", `git+${pathToFileURL(repository)}`], app);
  const cli = join(app, "node_modules/.bin/gaugekit");
  expectMainJob(cli);
  await expectNewPluginWorks(cli);
}, 1_200_000);
