import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Bits, createWeightChanges, mergeEdges } from "@gaugekit/core";
import { createMatcher, type Matcher, mwpm, unionFind } from "@gaugekit/matching";
import { type Case, loadCases, type Shot } from "../matching/cases.js";
import { hasPyMatching, preparePyMatching, type Run } from "../matching/pymatching.js";
import { median, printTable, secondsOf } from "../measure.js";

const RUNS = 5;
const SIDES = [10, 16, 25, 40, 64, 100];
const LATTICE_RATE = 0.01;

function microsecondsPerShot(shots: readonly Shot[], decode: (shot: Shot) => void): number {
  return (1e6 * secondsOf(() => shots.forEach(decode))) / shots.length;
}

function runMatcher(matcher: Matcher, shots: readonly Shot[]): Run {
  const predicted = new Bits(matcher.observableCount);
  let mistakes = 0;
  const time = microsecondsPerShot(shots, ({ detectors, observables }) => {
    matcher.predict(detectors, predicted);
    if (!predicted.equals(observables)) mistakes++;
  });
  return { microsecondsPerShot: time, mistakes };
}

function medianTime(runs: readonly Run[]): number {
  return median(runs.map((run) => run.microsecondsPerShot));
}

/** `folder` is for PyMatching's files, and absent when PyMatching is. */
function compare(cases: readonly Case[], correlated: boolean, folder: string | undefined): void {
  const ratios: number[] = [];
  const rows = cases.map((testCase) => {
    const { name, model, shots, defectsPerShot } = testCase;
    const matcher = createMatcher(model, { correlated });
    const runPeer = folder && preparePyMatching(testCase, folder);
    const ours: Run[] = [];
    const theirs: Run[] = [];
    runMatcher(matcher, shots);
    for (let run = 0; run < RUNS; run++) {
      if (runPeer) theirs.push(runPeer(correlated));
      ours.push(runMatcher(matcher, shots));
    }
    const row = [name, shots.length, defectsPerShot.toFixed(0), medianTime(ours).toFixed(2), ours[0].mistakes];
    if (!runPeer) return row;
    const ratio = medianTime(ours) / medianTime(theirs);
    ratios.push(ratio);
    return [...row, medianTime(theirs).toFixed(2), theirs[0].mistakes, ratio.toFixed(2)];
  });
  console.log(`### ${correlated ? "Correlated" : "Plain"} matching\n`);
  const peerHeader = folder ? ["PyMatching µs", "PyMatching mistakes", "time ratio"] : [];
  printTable(["case", "shots", "defects a shot", "µs a shot", "mistakes", ...peerHeader], rows);
  if (ratios.length === 0) return;
  const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
  console.log(`Time over PyMatching's: geometric mean ${mean.toFixed(2)}, worst ${Math.max(...ratios).toFixed(2)}.\n`);
}

function timeSolvers({ name, model, shots }: Case): (string | number)[] {
  const { graph } = mergeEdges(model);
  const [exact, approximate] = [mwpm.compile(graph), unionFind.compile(graph)];
  const edgeCount = graph.weights.length;
  const solution = new Bits(edgeCount);
  const changes = { ...createWeightChanges(edgeCount), count: edgeCount, weights: graph.weights };
  changes.edges.set([...graph.weights.keys()]);
  const ways: ((shot: Shot) => void)[] = [
    ({ detectors }) => exact.decode(detectors, solution),
    ({ detectors }) => exact.decodeReweighted(detectors, changes, solution),
    ({ detectors }) => approximate.decode(detectors, solution),
  ];
  const times = ways.map((decode) => median(Array.from({ length: RUNS }, () => microsecondsPerShot(shots, decode))));
  return [name, edgeCount, ...times.map((time) => time.toFixed(2))];
}

const cases = loadCases();
const folder = hasPyMatching() ? mkdtempSync(join(tmpdir(), "gaugekit-matching-")) : undefined;
if (!folder) console.log("pymatching is not on PATH, so the comparison with it is skipped.\n");
try {
  for (const correlated of [false, true]) compare(cases, correlated, folder);
} finally {
  if (folder) rmSync(folder, { recursive: true });
}

console.log("### Returning edges, in µs a shot\n");
printTable(["case", "edges", "mwpm", "mwpm, every edge reweighted", "union-find"], cases.map(timeSolvers));

console.log(`### Cost against size: a cubic lattice with error rates round ${LATTICE_RATE}\n`);
const script = fileURLToPath(new URL("../matching/one-size.js", import.meta.url));
printTable(
  ["nodes", "defects a shot", "compile ms", "mwpm ns a defect", "peak MB", "union-find ns a defect"],
  SIDES.map((side) => JSON.parse(String(execFileSync(process.execPath, [script, `${side}`, `${LATTICE_RATE}`])))),
);
