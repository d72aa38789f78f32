import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { runStudy } from "@gaugekit/simulate";
import { peakMegabytes } from "../measure.js";
import { plugins, tsccTask } from "./studies.js";

const [shots, url] = process.argv.slice(2);
const folder = mkdtempSync(join(tmpdir(), "gaugekit-bench-"));
const out = join(folder, "results.csv");
const executor = url ? await (await import("@gaugekit/queue")).connectQueue(url) : undefined;
try {
  await runStudy([tsccTask(2, 0.02, Number(shots))], { plugins, seed: 1, workers: 2, out, executor });
  console.log(JSON.stringify([peakMegabytes(), readFileSync(out, "utf8").split("\n").length - 2]));
} finally {
  await executor?.close();
  rmSync(folder, { recursive: true });
}
