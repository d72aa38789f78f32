import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { createLoader, type PluginLoader, selectPlugins } from "@gaugekit/core/node";
import type { Command } from "commander";
import { printMessage } from "./failure.js";

/** What every command is handed. */
export interface Context {
  /** The plugins of `--registry` and `--plugin`. The first call reads the registry. */
  loader(): PluginLoader;
  warn(message: string): void;
  /** Run after a command's own help, which commander can only print synchronously. */
  readonly moreHelp: (() => Promise<void>)[];
}

const REGISTRY_NAME = "plugins-registry.json";

function beside(path: string): string {
  return fileURLToPath(new URL(path, import.meta.url));
}

/** In a checkout, the file at its root. An installed CLI has the copy that its build made. */
function defaultRegistry(): string {
  const isCheckout = existsSync(beside("../src")) && existsSync(beside("../../../lerna.json"));
  return beside(isCheckout ? `../../../${REGISTRY_NAME}` : REGISTRY_NAME);
}

/** A registry runs code, so one that merely lies in the working folder is pointed out and never used. */
function differsFromLocalRegistry(used: string): boolean {
  try {
    return !readFileSync(REGISTRY_NAME).equals(readFileSync(used));
  } catch {
    return false;
  }
}

export function createContext(program: Command): Context {
  let loader: PluginLoader | undefined;
  const warn = (message: string): void => printMessage("warning", message);

  function openLoader(): PluginLoader {
    const flags = program.opts<{ registry?: string; plugin?: string[] }>();
    const registry = flags.registry ?? defaultRegistry();
    if (flags.registry === undefined && differsFromLocalRegistry(registry)) {
      warn(`The ${REGISTRY_NAME} in this folder is not used. To use it, add --registry ${REGISTRY_NAME}.`);
    }
    const selection = selectPlugins({ registry, plugins: flags.plugin, resolveFrom: [beside(".")] });
    return createLoader(selection, { onWarning: warn });
  }

  return {
    loader(): PluginLoader {
      loader ??= openLoader();
      return loader;
    },
    warn,
    moreHelp: [],
  };
}
