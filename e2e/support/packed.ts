import { execFile } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { ROOT } from "./cli.js";
import { runFolder } from "./scratch.js";

/** The standard output of a program that must succeed. */
export function execute(program: string, args: readonly string[], cwd: string): Promise<string> {
  return new Promise((resolve, reject) => {
    execFile(program, args, { cwd, maxBuffer: 2 ** 28 }, (error, stdout) =>
      error ? reject(new Error(`${error.message}\n${stdout}`)) : resolve(stdout),
    ).stdin?.end();
  });
}

/** Runs npm as the machine has it set up, taking from its cache what it can. */
export function npm([command, ...args]: readonly string[], cwd: string): Promise<string> {
  return execute("npm", [command, "--prefer-offline", "--no-audit", "--no-fund", ...args], cwd);
}

export function createProject(folder: string): string {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), JSON.stringify({ name: "app", private: true, type: "module" }));
  return folder;
}

export interface Manifest {
  readonly name: string;
  readonly private?: boolean;
  readonly dependencies?: Record<string, string>;
}

export function publicManifests(): Manifest[] {
  const files = readdirSync(join(ROOT, "packages")).map((name) => join(ROOT, "packages", name, "package.json"));
  const manifests: Manifest[] = files.filter(existsSync).map((file) => JSON.parse(readFileSync(file, "utf8")));
  return manifests.filter((manifest) => !manifest.private);
}

/** Test files run in separate processes. The first to make the folder does the work, and the others wait for it. */
async function oncePerRun<Value>(name: string, make: (folder: string) => Promise<Value>): Promise<Value> {
  const folder = join(runFolder(), name);
  const outcomeFile = `${folder}.json`;
  if (claim(folder)) {
    const outcome = await make(folder).then(
      (value) => ({ value }),
      (error) => ({ failure: String(error) }),
    );
    writeFileSync(`${outcomeFile}.part`, JSON.stringify(outcome));
    renameSync(`${outcomeFile}.part`, outcomeFile);
  }
  while (!existsSync(outcomeFile)) await sleep(250);
  const { value, failure } = JSON.parse(readFileSync(outcomeFile, "utf8"));
  if (failure) throw new Error(failure);
  return value;
}

function claim(folder: string): boolean {
  try {
    mkdirSync(folder);
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EEXIST") return false;
    throw error;
  }
}

export interface PackedProject {
  /** A project outside the checkout with every tarball installed. Its subfolders can import the packages. */
  readonly folder: string;
  /** The entry point of its `gaugekit`. */
  readonly cli: string;
  /** The path of each package's tarball, by the package's name. */
  readonly tarballs: Readonly<Record<string, string>>;
}

export function packedProject(): Promise<PackedProject> {
  return oncePerRun("packed", async (top) => {
    const workspaces = publicManifests().map(({ name }) => `--workspace=${name}`);
    const report = await npm(["pack", "--json", "--ignore-scripts", `--pack-destination=${top}`, ...workspaces], ROOT);
    const packed: { name: string; filename: string }[] = Object.values(JSON.parse(report));
    const tarballs = Object.fromEntries(packed.map(({ name, filename }) => [name, join(top, filename)]));
    const folder = createProject(join(top, "app"));
    await npm(["install", ...Object.values(tarballs)], folder);
    return { folder, cli: join(folder, "node_modules/.bin/gaugekit"), tarballs };
  });
}
