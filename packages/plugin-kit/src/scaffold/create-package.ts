import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { CORE_RANGE, InputError, isGaugekitError } from "@gaugekit/core";
import { fileError } from "@gaugekit/core/node";
import { GENERAL_PLUGINS } from "../suite/general-plugins.js";
import { packageJsonFor } from "./package-json.js";

const TEMPLATE = new URL("../../template/", import.meta.url);
const PACKAGE_NAME = /^(?:@[a-z0-9][a-z0-9._-]{0,99}\/)?(?:gaugekit-(?:plugin-)?)?([a-z][a-z0-9-]{0,63})$/;

/** Each file of a new package, and its source in the template. Tools would act on some under their real names. */
const FILES = {
  "README.md": "README.md.txt",
  ".gitignore": "gitignore.txt",
  "tsconfig.json": "tsconfig.json.txt",
  "src/index.ts": "src/index.ts.txt",
  "test/plugin.test.js": "test/plugin.test.js.txt",
};

export interface PluginPackage {
  /** The name of the code family that the package defines. */
  readonly family: string;
  /** Relative to its folder. */
  readonly files: readonly string[];
}

function familyOf(name: string, taken: readonly string[]): string {
  const family = PACKAGE_NAME.exec(name)?.[1];
  if (family === undefined) {
    throw new InputError(
      `${JSON.stringify(name)} cannot name a plugin. Use lower-case words joined by hyphens, such as bacon-shor or @lab/bacon-shor.`,
    );
  }
  const clash =
    [name, family].find((word) => taken.includes(word)) ?? GENERAL_PLUGINS.find(({ id }) => id === name)?.id;
  if (clash) throw new InputError(`A plugin or family is already called ${clash}. Choose another name.`);
  return family;
}

/**
 * Writes a package with a working plugin and its tests into a new or empty folder. `name` is the package's and the
 * plugin's; `taken` lists names of other plugins and families, which are refused.
 */
export function createPluginPackage(name: string, folder: string, taken: readonly string[] = []): PluginPackage {
  const family = familyOf(name, taken);
  if (folder === "") throw new InputError("The folder for the new plugin has an empty name.");
  const values: Record<string, string> = { name, family, core: CORE_RANGE };
  const contents = Object.entries(FILES).map(([file, source]) => [
    file,
    readFileSync(new URL(source, TEMPLATE), "utf8").replace(/\{\{(\w+)\}\}/g, (_, key) => values[key]),
  ]);
  contents.unshift(["package.json", packageJsonFor(name)]);
  try {
    if (existsSync(folder) && readdirSync(folder).some((entry) => entry !== ".git")) {
      throw new InputError(`${folder} is not empty, and nothing is overwritten. Choose a new or empty folder.`);
    }
    for (const [file, text] of contents) {
      mkdirSync(dirname(join(folder, file)), { recursive: true });
      writeFileSync(join(folder, file), text, { flag: "wx" });
    }
  } catch (error) {
    throw isGaugekitError(error) ? error : fileError(error, "write", folder);
  }
  return { family, files: contents.map(([file]) => file) };
}
