import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../support/index.js";

/** A fenced block, such as one that opens with `json file=torus.json` or `sh long`. */
export interface Block {
  readonly language: string;
  readonly markers: readonly string[];
  /** The file that the block is to be saved as. */
  readonly file?: string;
  readonly code: string;
  readonly line: number;
}

export interface Page {
  /** From the root of the checkout. */
  readonly path: string;
  readonly blocks: readonly Block[];
  readonly prose: string;
}

const FENCE = /^( *)(`{3,})([^\n`]*)\n([\s\S]*?)^ *\2 *$/gm;
const LANGUAGES = { javascript: "js", mjs: "js", typescript: "ts", bash: "sh", shell: "sh" };

export function parsePage(path: string, text: string): Page {
  const blocks = Array.from(text.matchAll(FENCE), ({ 1: indent, 3: info, 4: body, index }): Block => {
    const [language, ...markers] = info.trim().split(/\s+/);
    return {
      language: LANGUAGES[language] ?? language,
      markers,
      file: markers.find((marker) => marker.startsWith("file="))?.slice("file=".length),
      code: body.replace(new RegExp(`^${indent}`, "gm"), ""),
      line: text.slice(0, index).split("\n").length,
    };
  });
  return { path, blocks, prose: text.replace(FENCE, "") };
}

export function readPage(path: string): Page {
  return parsePage(path, readFileSync(join(ROOT, path), "utf8"));
}

/** Every page but the generated API reference. */
export function manualPages(): Page[] {
  const docs = readdirSync(join(ROOT, "docs"), { recursive: true, encoding: "utf8" }).map((name) => `docs/${name}`);
  const readmes = readdirSync(join(ROOT, "packages")).map((name) => `packages/${name}/README.md`);
  return ["README.md", ...docs, ...readmes]
    .filter((path) => path.endsWith(".md") && !path.startsWith("docs/api/") && existsSync(join(ROOT, path)))
    .map(readPage);
}
