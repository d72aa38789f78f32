import { existsSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { resolve as resolveImport } from "import-meta-resolve";
import { readJsonFile } from "./files.js";
import type { PluginEntry } from "./selection.js";

/** A plugin's module, with the version of the package that it belongs to. */
export interface Location {
  readonly url: string;
  readonly version?: string;
}

interface PackageJson {
  readonly name?: string;
  readonly version?: string;
  readonly main?: string;
  readonly exports?: unknown;
}

function packageJsonIn(folder: string): PackageJson | undefined {
  const file = join(folder, "package.json");
  return existsSync(file) ? (readJsonFile(file) as PackageJson) : undefined;
}

function resolveFrom(folder: string, specifier: string): string {
  return resolveImport(specifier, pathToFileURL(join(folder, "package.json")).href);
}

function versionAbove(folder: string): string | undefined {
  const found = packageJsonIn(folder);
  if (found?.name) return found.version;
  return dirname(folder) === folder ? undefined : versionAbove(dirname(folder));
}

function locatePackage(name: string, folders: readonly string[]): Location {
  for (const folder of folders) {
    try {
      const url = resolveFrom(folder, name);
      return { url, version: versionAbove(dirname(fileURLToPath(url))) };
    } catch (error) {
      if ((error as { code?: string }).code !== "ERR_MODULE_NOT_FOUND") throw error;
    }
  }
  throw new Error(`no such package is installed in ${folders[0]} or above it. Install it there, or give its path`);
}

function locatePath(path: string): Location {
  if (!existsSync(path)) throw new Error("there is no such folder or file");
  if (!statSync(path).isDirectory()) return { url: pathToFileURL(path).href };
  const { name, version, exports, main = "index.js" } = packageJsonIn(path) ?? {};
  // A package with an exports map can import itself by name.
  if (name && exports) return { url: resolveFrom(path, name), version };
  try {
    return { url: pathToFileURL(createRequire(import.meta.url).resolve(join(path, main))).href, version };
  } catch {
    return { url: pathToFileURL(join(path, main)).href, version };
  }
}

/** Finds the module that `import` would. It throws a plain error whose message ends a sentence about the plugin. */
export function locate(entry: PluginEntry): Location {
  const location =
    entry.path === undefined ? locatePackage(entry.package ?? "", entry.resolveFrom ?? []) : locatePath(entry.path);
  const file = fileURLToPath(location.url);
  if (!existsSync(file)) throw new Error(`its module ${file} is missing. Build the plugin first`);
  return location;
}
