import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { createRandom, createShot, type Decoder } from "@gaugekit/core";
import { depolarizing } from "@gaugekit/noise";
import { type BuildCase, CASES, createFamilyKit, type FamilyCase, HYPERBOLIC } from "../build/cases.js";
import type { BuildFigures } from "../build/one-build.js";
import { median, printTable, secondsOf } from "../measure.js";

/** Each timed batch holds about this many qubits in all, whatever the size. */
const QUBITS_PER_BATCH = 2_000_000;
const BATCHES = 5;

/** Each case runs in a fresh process, and its row says whether it keeps within both targets. */
function printBuilds(cases: readonly BuildCase[], targetSeconds: number, targetGigabytes: number): void {
  const script = fileURLToPath(new URL("../build/one-build.js", import.meta.url));
  const rows = cases.map((each) => {
    const output = execFileSync(process.execPath, [script, JSON.stringify(each)], { encoding: "utf8" });
    const { qubits, logicalQubits, buildSeconds, compileSeconds, cpuSeconds, megabytes }: BuildFigures =
      JSON.parse(output);
    const total = buildSeconds + compileSeconds;
    const within = total < targetSeconds && megabytes < 1024 * targetGigabytes;
    const seconds = [buildSeconds, compileSeconds, total, cpuSeconds].map((value) => value.toFixed(2));
    const { family, size = "" } = each.code;
    return [family, size, qubits, logicalQubits, each.chain, ...seconds, megabytes, within ? "yes" : "NO"];
  });
  const times = ["build (s)", "compile (s)", "total (s)", "CPU (s)"];
  const target = `under ${targetSeconds} s and ${targetGigabytes} GB`;
  printTable(["family", "size", "qubits", "k", "decoder", ...times, "peak MB", target], rows);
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
printBuilds(
  CASES.flatMap(({ family, p, sizes }) =>
    ["paper", "correlated"].map((chain) => ({
      code: { family, size: sizes[2] },
      noise: { name: "depolarizing", p },
      chain,
    })),
  ),
  5,
  1,
);
console.log("The same for the subdivided {8,4} hyperbolic code, under 10 rounds of circuit noise:\n");
printBuilds(
  ["symmetry", "correlated"].map((chain) => ({ ...HYPERBOLIC, chain })),
  30,
  2,
);
console.log("A whole shot with the paper's decoder, under depolarizing noise:\n");
printTable(["family", "p", "size", "qubits", "µs a shot", "ns a shot and qubit"], CASES.flatMap(scalingRows));
