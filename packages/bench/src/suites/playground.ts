import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { buildPlayground, servePlayground } from "@gaugekit/playground";
import { chromium, type Page } from "playwright-core";
import { median, printTable } from "../measure.js";

const CLICKS = 21;
const SETTLED = '.main-view[aria-busy="false"]';

/** Runs in the page: the milliseconds from the next click until both new pictures have been painted. */
function watchNextClick(): { time: Promise<number> } {
  const time = new Promise<number>((resolve) => {
    let clickedAt = Number.NaN;
    const noteClick = ({ timeStamp }: Event): void => {
      clickedAt = timeStamp;
    };
    addEventListener("click", noteClick, { capture: true, once: true });
    const observer = new MutationObserver(async () => {
      observer.disconnect();
      // Frames are painted off the main thread, so the clock runs on for two more. That errs on the slow side.
      for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
      resolve(performance.now() - clickedAt);
    });
    observer.observe(document.querySelectorAll(".marks")[1], { childList: true });
  });
  return { time };
}

async function timeClicks(page: Page): Promise<number[]> {
  const times: number[] = [];
  const box = await page.locator(".picture").first().boundingBox();
  if (!box) throw new Error("The page shows no picture.");
  for (let click = 1; click <= CLICKS; click++) {
    const watch = await page.evaluateHandle(watchNextClick);
    await page.mouse.click(box.x + box.width * ((click * 0.618) % 1), box.y + box.height * (click / (CLICKS + 1)));
    times.push(await watch.evaluate(({ time }) => time));
  }
  if ((await page.locator(".refused").count()) > 0) throw new Error("A decoder refused, so the times mean nothing.");
  return times;
}

async function measure(executablePath: string, folder: string): Promise<void> {
  const server = await servePlayground(await buildPlayground({ folder }), 0);
  const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
  try {
    const rows: (string | number)[][] = [];
    for (const size of [8, 16]) {
      for (const step of ["syndrome", "matching", "lift"]) {
        const page = await browser.newPage({ viewport: { width: 1280, height: 1100 } });
        await page.goto(`${server.url}#family=tscc&size=${size}&p=0.02&right=correlated&step=${step}`);
        await page.getByRole("button", { name: "Sample an error" }).click();
        await page.waitForURL(/error=/);
        await page.locator(SETTLED).waitFor();
        const times = await timeClicks(page);
        rows.push([12 * size * size, step, median(times).toFixed(0), Math.max(...times).toFixed(0)]);
        await page.close();
      }
    }
    console.log(`Click to picture: TSCC with errors at p = 2%, paper and correlated, ${CLICKS} clicks each.`);
    console.log(`Chromium ${browser.version()}, no GPU. The target is under 100 ms at 768 qubits.\n`);
    printTable(["qubits", "step", "median (ms)", "slowest (ms)"], rows);
  } finally {
    await browser.close();
    await server.close();
  }
}

const browserPath = (process.env.PATH ?? "")
  .split(delimiter)
  .map((folder) => join(folder, "chromium"))
  .find(existsSync);
if (browserPath) {
  const folder = mkdtempSync(join(tmpdir(), "gaugekit-playground-"));
  await measure(browserPath, folder).finally(() => rmSync(folder, { recursive: true }));
} else console.log("Skipped: chromium is not on PATH.");
