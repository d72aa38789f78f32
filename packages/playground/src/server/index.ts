// biome-ignore-all lint/correctness/noNodejsModules: the server runs in Node, and is no part of the page

import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { type BuildOptions, build, type HtmlTagDescriptor, type InlineConfig, type Plugin, preview } from "vite";
import { CONTENT_SECURITY_POLICY } from "./policy.js";
import { registryModules } from "./registry-modules.js";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const HOST = "127.0.0.1";
const COMMON: InlineConfig = { root: ROOT, base: "./", configFile: false, envDir: false, logLevel: "warn" };
const BUNDLING: BuildOptions = {
  // The policy allows no data: URLs.
  assetsInlineLimit: 0,
  modulePreload: false,
  chunkSizeWarningLimit: 2000,
  rolldownOptions: { checks: { bundlerTimings: false } },
};

export interface BuildSettings {
  /** A `plugins-registry.json`. The default is the checkout's. */
  readonly registry?: string;
  /** The default is `dist/site` in this package, which is emptied first. Any other folder is only added to. */
  readonly folder?: string;
}

export interface Server {
  readonly url: string;
  close(): Promise<void>;
}

/** The policy travels with the page, so that it also holds on a host that sends no such header. */
const policyTag: Plugin = {
  name: "gaugekit-policy",
  transformIndexHtml: (): HtmlTagDescriptor[] => [
    { tag: "meta", attrs: { "http-equiv": "Content-Security-Policy", content: CONTENT_SECURITY_POLICY } },
  ],
};

/** Builds the static page, and returns its folder. */
export async function buildPlayground({ registry, folder }: BuildSettings = {}): Promise<string> {
  const outDir = folder ?? join(ROOT, "dist/site");
  const modules = await registryModules(registry ?? join(ROOT, "../../plugins-registry.json"), ROOT);
  await build({
    ...COMMON,
    plugins: [policyTag],
    worker: {
      format: "es",
      rolldownOptions: { checks: { ineffectiveDynamicImport: false } },
      plugins: (): Plugin[] => [modules()],
    },
    build: { ...BUNDLING, outDir, emptyOutDir: !folder },
  });
  return outDir;
}

/** Serves a built page on loopback. Without a `port` it takes the first that is free from 4173; 0 takes any. */
export async function servePlayground(folder: string, port?: number): Promise<Server> {
  const headers = { "Content-Security-Policy": CONTENT_SECURITY_POLICY, "X-Content-Type-Options": "nosniff" };
  const server = await preview({
    ...COMMON,
    appType: "mpa",
    build: { outDir: folder },
    preview: { host: HOST, port, strictPort: port !== undefined, cors: false, headers },
  });
  const address = server.httpServer.address() as AddressInfo;
  return { url: `http://${HOST}:${address.port}/`, close: (): Promise<void> => server.close() };
}
