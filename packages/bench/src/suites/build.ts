import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { createRandom, createShot, type Decoder } from "@gaugekit/core";
import { depolarizing } from "@gaugekit/noise";
import { CASES, createFamilyKit, type FamilyCase } from "../build/cases.js";
import type { BuildFigures } from "../build/one-build.js";
import { median, printTable, secondsOf } from "../measure.js";

const LIMIT_SECONDS = 5;
const LIMIT_MEGABYTES = 1024;
/** Each timed batch holds about this many qubits in all, whatever the size. */
const QUBITS_PER_BATCH = 2_000_000;
const BATCHES = 5;

function buildRow({ family, p, sizes }: FamilyCase, chain: string): (string | number)[] {
  const script = fileURLToPath(new URL("../build/one-build.js", import.meta.url));
  const output = execFileSync(process.execPath, [script, family, String(sizes[2]), String(p), chain], {
    encoding: "utf8",
  });
  const { qubits, buildSeconds, compileSeconds, cpuSeconds, megabytes }: BuildFigures = JSON.parse(output);
  const total = buildSeconds + compileSeconds;
  const within = total < LIMIT_SECONDS && megabytes < LIMIT_MEGABYTES;
  const seconds = [buildSeconds, compileSeconds, total, cpuSeconds].map((value) => value.toFixed(2));
  return [family, sizes[2], qubits, chain, ...seconds, megabytes, within ? "yes" : "NO"];
}

/** Sampling, decoding and judging. The median drops the batch that warms the code up. */
function microsecondsPerShot(decoder: Decoder): number {
  const { noisyCode } = decoder;
  const [random, shot] = [createRandom("build"), createShot(noisyCode)];
  const predicted = shot.observables.clone();
  const shots = Math.ceil(QUBITS_PER_BATCH / noisyCode.code.n);
  function runBatch(): void {
    for (let count = 0; count < shots; count++) {
      noisyCode.sample(random, shot);
      decoder.predict(shot.detectors, undefined, predicted).equals(shot.observables);
    }
  }
  return (1e6 * median(Array.from({ length: BATCHES }, () => secondsOf(runBatch)))) / shots;
}

function scalingRows({ family, p, sizes }: FamilyCase): (string | number)[][] {
  const kit = createFamilyKit();
  return sizes.map((size) => {
    const code = kit.code(family, { size });
    const time = microsecondsPerShot(kit.decoder("paper", code, depolarizing(p)));
    return [family, p, size, code.n, time.toFixed(1), ((1000 * time) / code.n).toFixed(1)];
  });
}

console.log("Building a code and compiling a decoder, each in a fresh process:\n");
printTable(
  [
    "family",
    "size",
    "qubits",
    "decoder",
    "build (s)",
    "compile (s)",
    "total (s)",
    "CPU (s)",
    "peak MB",
    "under 5 s and 1 GB",
  ],
  CASES.flatMap((each) => ["paper", "correlated"].map((chain) => buildRow(each, chain))),
);
console.log("A whole shot with the paper's decoder, under depolarizing noise:\n");
printTable(["family", "p", "size", "qubits", "µs a shot", "ns a shot and qubit"], CASES.flatMap(scalingRows));
