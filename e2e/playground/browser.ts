import { readFileSync } from "node:fs";
import { type BuildSettings, buildPlayground, servePlayground } from "@gaugekit/playground";
import { type BrowserContextOptions, chromium, type Locator, type Page } from "playwright-core";
import { expect, onTestFinished } from "vitest";
import { scratchFolder } from "../support/index.js";

export interface Site {
  /** Opens a page. The test fails if it logs an error, breaks its policy or asks another host for anything. */
  open(fragment?: string, options?: BrowserContextOptions): Promise<Page>;
  close(): Promise<void>;
}

/** Waits until the pictures are those of the current settings. */
export async function settled(page: Page): Promise<void> {
  await page.locator('.main-view[aria-busy="false"]').waitFor({ state: "attached" });
}

export async function startSite(executablePath: string, settings: BuildSettings = {}): Promise<Site> {
  const server = await servePlayground(await buildPlayground({ ...settings, folder: scratchFolder() }), 0);
  const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
  return {
    async open(fragment = "", options = {}) {
      const context = await browser.newContext({ viewport: { width: 1280, height: 1100 }, ...options });
      const complaints: string[] = [];
      context.on("console", (message) => complaints.push(message.text()));
      context.on("weberror", (error) => complaints.push(String(error.error())));
      context.on("request", (request) => request.url().startsWith(server.url) || complaints.push(request.url()));
      onTestFinished(async () => {
        await context.close();
        expect(complaints).toEqual([]);
      });
      const page = await context.newPage();
      await page.goto(`${server.url}#${fragment}`);
      await settled(page);
      return page;
    },
    async close() {
      await browser.close();
      await server.close();
    },
  };
}

export function field(page: Page, label: string): Locator {
  return page.getByLabel(label, { exact: true });
}

export async function choose(page: Page, label: string, value: string): Promise<void> {
  await field(page, label).selectOption(value);
  await settled(page);
}

export async function enter(page: Page, label: string, text: string): Promise<void> {
  await field(page, label).fill(text);
  await field(page, label).press("Enter");
  await settled(page);
}

/** The text of the file that a button saves. */
export async function download(page: Page, name: string, at = 0): Promise<string> {
  const saved = page.waitForEvent("download");
  await page.getByRole("button", { name }).nth(at).click();
  return readFileSync(await (await saved).path(), "utf8");
}

export async function verdicts(page: Page): Promise<string[]> {
  await settled(page);
  return page.locator(".verdict").allTextContents();
}
