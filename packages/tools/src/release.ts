import { join } from "node:path";
import { readTextFile } from "@gaugekit/core/node";
import { type DerivedFiles, publicPackages, ROOT, readRootJson } from "./workspace.js";

const VERSION_FILE = "packages/core/src/version.ts";

/**
 * An install from git gets the root package alone. So the root bundles the public packages,
 * and repeats their dependencies, which npm does not install for bundled packages.
 */
function rootManifest(version: string): object {
  const manifests = publicPackages().map(({ manifest }) => manifest);
  const bundleDependencies = manifests.map(({ name }) => name);
  const ranges = new Map(bundleDependencies.map((name) => [name, "*"]));
  for (const [name, range] of manifests.flatMap(({ dependencies }) => Object.entries(dependencies ?? {}))) {
    if (bundleDependencies.includes(name)) continue;
    if ((ranges.get(name) ?? range) !== range) {
      throw new Error(`The packages ask for both ${ranges.get(name)} and ${range} of ${name}. Give them one range.`);
    }
    ranges.set(name, range);
  }
  const dependencies = Object.fromEntries([...ranges].sort(([a], [b]) => a.localeCompare(b, "en")));
  return { ...readRootJson<object>("package.json"), version, dependencies, bundleDependencies };
}

/** The files that follow from the packages' manifests, and so change when lerna sets a version. */
export function releaseFiles(): DerivedFiles {
  const { version } = readRootJson<{ version: string }>("packages/core/package.json");
  const source = readTextFile(join(ROOT, VERSION_FILE));
  return {
    "package.json": rootManifest(version),
    [VERSION_FILE]: source.replace(/CORE_VERSION(: string)? = ".*"/, `CORE_VERSION$1 = "${version}"`),
  };
}
