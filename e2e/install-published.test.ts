import { fork } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { commitAll, copyCheckout } from "./support/checkout.js";
import { freePort, ROOT, scratchFolder } from "./support/index.js";
import { createProject, execute, npm, publicManifests } from "./support/packed.js";

const VERSION = "99.1.0";
const FAMILIES = publicManifests().flatMap(({ name }) => /^@gaugekit\/(code-.*)/.exec(name)?.[1] ?? []);
const ABOVE_FAMILIES = /^(code-.*|cli|draw|queue|simulate|plugin-kit|commander|bullmq|ioredis|tinypool|vega.*)$/;

const host = `127.0.0.1:${await freePort()}`;
// Only the scope comes from verdaccio. Everything else comes from wherever the machine's npm takes it.
const NPMRC = `@gaugekit:registry=http://${host}/\n//${host}/:_authToken=none\nnoproxy=127.0.0.1\n`;

async function startVerdaccio() {
  const folder = scratchFolder();
  const config = {
    storage: join(folder, "storage"),
    web: { enable: false },
    uplinks: {},
    packages: { "@gaugekit/*": { access: "$all", publish: "$all" } },
    log: { type: "stdout", level: "fatal" },
  };
  writeFileSync(join(folder, "config.json"), JSON.stringify(config));
  const args = ["--config", join(folder, "config.json"), "--listen", host];
  const server = fork(join(ROOT, "node_modules/verdaccio/bin/verdaccio"), args, { execArgv: [], stdio: "ignore" });
  const [first] = await Promise.race([once(server, "message"), once(server, "exit")]);
  expect(first).toEqual({ verdaccio_started: true });
  return server;
}

beforeAll(async () => {
  const checkout = await copyCheckout({ installed: true });
  appendFileSync(join(checkout, ".npmrc"), NPMRC);
  await commitAll(checkout);
  const server = await startVerdaccio();
  try {
    await npm(["exec", "--", "lerna", "version", VERSION, "--yes", "--no-push"], checkout);
    await npm(["exec", "--", "lerna", "publish", "from-git", "--yes", "--registry", `http://${host}/`], checkout);
    expect(await execute("git", ["status", "--porcelain"], checkout)).toBe("");
  } catch (error) {
    server.kill();
    throw error;
  }
  return () => server.kill();
}, 1_200_000);

async function installAlone(name) {
  const app = createProject(scratchFolder());
  writeFileSync(join(app, ".npmrc"), NPMRC);
  await npm(["install", `@gaugekit/${name}`], app);
  return app;
}

test("a release sets the version that plugins are checked against", async () => {
  const script = 'import { CORE_VERSION, CORE_RANGE } from "@gaugekit/core"; console.log(CORE_VERSION, CORE_RANGE)';
  const output = await execute(process.execPath, ["--input-type=module", "--eval", script], await installAlone("core"));
  expect(output).toBe(`${VERSION} ^${VERSION}\n`);
});

test.each(FAMILIES)("%s installs alone, and its README's example decodes a shot", async (family) => {
  const app = await installAlone(family);
  const modules = join(app, "node_modules");
  const installed = [...readdirSync(modules), ...readdirSync(join(modules, "@gaugekit"))];
  expect(installed.filter((name) => ABOVE_FAMILIES.test(name))).toEqual([family]);

  const [, example] = /```js\n(.*?)```/s.exec(readFileSync(join(modules, "@gaugekit", family, "README.md"), "utf8"));
  expect(example).toContain(".decode(");
  writeFileSync(join(app, "example.js"), example);
  const promised = [...example.matchAll(/\/\/ prints: (.*)/g)].map(([, line]) => line);
  expect(promised).not.toEqual([]);
  const output = await execute(process.execPath, ["example.js"], app);
  expect(output.split("\n")).toEqual(expect.arrayContaining(promised));
});
