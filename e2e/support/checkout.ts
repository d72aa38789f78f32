import { cpSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./cli.js";
import { execute } from "./packed.js";
import { scratchFolder } from "./scratch.js";

const GIT_SETTINGS = {
  "user.name": "test",
  "user.email": "test@localhost",
  "commit.gpgSign": "false",
  "tag.gpgSign": "false",
};

/** A copy of the working tree, built as it is. Its `node_modules` comes along only on request. */
export async function copyCheckout({ installed }: { installed: boolean }): Promise<string> {
  const folder = scratchFolder();
  for (const name of readdirSync(ROOT)) {
    if (![".git", ".venv", "results", "node_modules"].includes(name))
      cpSync(join(ROOT, name), join(folder, name), {
        recursive: true,
        preserveTimestamps: true,
        verbatimSymlinks: true,
      });
  }
  // The system's cp is several times faster than Node's on so many files.
  if (installed) await execute("cp", ["-a", join(ROOT, "node_modules"), folder], folder);
  return folder;
}

/** Makes a folder a git repository with one commit, of all that it does not ignore. */
export async function commitAll(folder: string): Promise<void> {
  const git = (...args: string[]): Promise<string> => execute("git", args, folder);
  await git("init", "--initial-branch=main");
  for (const [key, value] of Object.entries(GIT_SETTINGS)) await git("config", key, value);
  await git("add", "--all");
  await git("commit", "--quiet", "--message=Copy");
}
