import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { ROOT } from "../support/index.js";
import { type Page, readPage } from "./markdown.js";

const LINK = /\]\(([^)\s]+)(?: "[^"]*")?\)|\b(?:src|href)="([^"]+)"|^\[[^\]]+\]: +(\S+)/gm;

/** As GitHub makes them from headings. */
function anchorsOf({ prose }: Page): string[] {
  return Array.from(prose.matchAll(/^#+ +(.*)$/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );
}

/** The relative links of a page that lead to no file or heading. */
export function brokenLinks(page: Page): string[] {
  const targets = Array.from(
    page.prose.replace(/`[^`\n]*`/g, "").matchAll(LINK),
    (match) => match[1] ?? match[2] ?? match[3],
  );
  return targets.filter((target) => {
    if (/^[a-z]+:/.test(target)) return false;
    const [file, anchor] = decodeURI(target).split("#");
    const path = join(dirname(page.path), file);
    if (!existsSync(join(ROOT, path))) return true;
    if (!anchor || !(file === "" || file.endsWith(".md"))) return false;
    return !anchorsOf(file === "" ? page : readPage(path)).includes(anchor);
  });
}
