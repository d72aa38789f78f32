// Usage: node run.js FOLDER [SEED] [TIMES]. It prints a line of JSON for each reader.
// Each mutant is saved in FOLDER before it is read, so the one behind a hang or a crash is left there.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { createRandom, isGaugekitError } from "@gaugekit/core";
import { mutateBytes, mutateText } from "./mutate.js";
import { READERS } from "./readers.js";

const [folder, seed = "0", times = "1"] = process.argv.slice(2);
const path = join(folder, "mutant");

function feed(read, bytes) {
  writeFileSync(path, bytes);
  return read(bytes, path);
}

for (const [reader, { cases, sample, read }] of Object.entries(READERS)) {
  const random = createRandom(seed, reader);
  const outcome = { reader, refused: 0, crashes: [], slowestSeconds: 0 };
  await feed(read, Buffer.from(sample));
  for (let count = 0; count < cases * Number(times); count++) {
    const bytes = typeof sample === "string" ? mutateText(sample, random) : mutateBytes(sample, random);
    const start = process.cpuUsage();
    try {
      await feed(read, bytes);
    } catch (error) {
      // A plugin error here is a reader's own crash, which the kit has wrapped.
      if (isGaugekitError(error) && error.code !== "plugin") outcome.refused++;
      else outcome.crashes.push(`${String(error).slice(0, 200)} on ${JSON.stringify(String(bytes).slice(0, 600))}`);
    }
    outcome.slowestSeconds = Math.max(outcome.slowestSeconds, process.cpuUsage(start).user / 1e6);
  }
  console.log(JSON.stringify({ ...outcome, peakMegabytes: process.resourceUsage().maxRSS / 1024 }));
}
