import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { readJsonFile } from "@gaugekit/core/node";

export const ROOT = fileURLToPath(new URL("../../..", import.meta.url));

export interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly description: string;
  readonly private?: boolean;
  readonly exports?: Readonly<Record<string, string | { readonly types: string }>>;
  readonly dependencies?: Readonly<Record<string, string>>;
}

export interface Package {
  /** The name of its folder under `packages`. */
  readonly id: string;
  readonly folder: string;
  readonly manifest: Manifest;
}

/** What some files should hold, by their path from the root: text, or the value of a JSON file. */
export type DerivedFiles = Record<string, string | object>;

export function readRootJson<Value>(path: string): Value {
  return readJsonFile(join(ROOT, path)) as Value;
}

export function publicPackages(): Package[] {
  const ids = readdirSync(join(ROOT, "packages")).sort();
  return ids
    .filter((id) => existsSync(join(ROOT, "packages", id, "package.json")))
    .map((id) => ({
      id,
      folder: join(ROOT, "packages", id),
      manifest: readRootJson<Manifest>(`packages/${id}/package.json`),
    }))
    .filter(({ manifest }) => !manifest.private);
}
