// The matcher's time for a shot, beside PyMatching's. With the argument "tiny" it only tries itself out.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Bits, createKit, createWeightChanges, mergeEdges } from "@gaugekit/core";
import { decoders } from "@gaugekit/decoders";
import { parseDecodingModel } from "@gaugekit/formats";
import { createMatcher, matching, mwpm, unionFind } from "@gaugekit/matching";
import { LARGE_MODELS } from "../commands/stim-models.js";
import { type Case, type Shot, stimCase, storedCases } from "../matching/cases.js";
import { pyMatchingVersion, type Run, runPyMatching } from "../matching/pymatching.js";
import { median, printTable, secondsOf } from "../measure.js";

const IS_TINY = process.argv[2] === "tiny";
const RUNS = IS_TINY ? 1 : 5;
const WARM_UP_RUNS = IS_TINY ? 0 : 3;
const SIDES = IS_TINY ? [16, 25] : [16, 25, 40, 64, 100];
const LATTICE_RATE = 0.01;

type Predict = (detectors: Bits, observables: Bits) => void;

/** A way of ours to decode, and the mode of PyMatching that it is set against. */
interface Contender {
  readonly title: string;
  readonly peer: "plain" | "correlated";
  readonly target?: number;
  compile(testCase: Case): Predict;
}

const kit = createKit([matching, decoders]);

function decoderOf(chain: string, { text, name }: Case): Predict {
  const decoder = kit.modelDecoder(chain, parseDecodingModel(text, name));
  return (detectors: Bits, observables: Bits): void => void decoder.predict(detectors, undefined, observables);
}

const CONTENDERS: readonly Contender[] = [
  {
    title: "Plain matching: createMatcher, which is `predict`",
    peer: "plain",
    target: 0.22,
    compile: ({ model }) => createMatcher(model).predict,
  },
  {
    title: "The decoder symmetry, which matches only the graphs that predict an observable",
    peer: "plain",
    compile: (testCase) => decoderOf("symmetry", testCase),
  },
  {
    title: "The decoder correlated: three passes, over graphs of whole faults",
    peer: "correlated",
    target: 0.3,
    compile: (testCase) => decoderOf("correlated", testCase),
  },
  {
    title:
      "createMatcher with correlations, which is `--enable_correlations`: the same algorithm, over the file's parts",
    peer: "correlated",
    compile: ({ model }) => createMatcher(model, { correlated: true }).predict,
  },
];

function microsecondsPerShot(shots: readonly Shot[], decode: (shot: Shot) => void): number {
  const times = Array.from({ length: WARM_UP_RUNS + RUNS }, () => secondsOf(() => shots.forEach(decode)));
  return (1e6 * median(times.slice(WARM_UP_RUNS))) / shots.length;
}

function run(predict: Predict, { shots }: Case): Run {
  const predicted = shots[0].observables.clone();
  const isMistake = ({ detectors, observables }: Shot): boolean => {
    predict(detectors, predicted);
    return !predicted.equals(observables);
  };
  return {
    mistakes: shots.filter(isMistake).length,
    microsecondsPerShot: microsecondsPerShot(shots, ({ detectors }) => predict(detectors, predicted)),
  };
}

interface Result {
  readonly cells: readonly (string | number)[];
  readonly ours: readonly Run[];
  readonly theirs?: Record<Contender["peer"], Run>;
}

/** `folder` is for PyMatching's files, and absent when PyMatching is. */
function measure(testCase: Case, folder: string | undefined): Result {
  return {
    cells: [testCase.name, testCase.shots.length, testCase.defectsPerShot.toFixed(0)],
    ours: CONTENDERS.map((contender) => run(contender.compile(testCase), testCase)),
    theirs: folder === undefined ? undefined : runPyMatching(testCase, folder, RUNS),
  };
}

function report({ title, peer, target }: Contender, index: number, results: readonly Result[]): void {
  const cellsOf = ({ microsecondsPerShot, mistakes }: Run): string[] => [microsecondsPerShot.toFixed(2), `${mistakes}`];
  const ratios: number[] = [];
  const rows = results.map(({ cells, ours, theirs }) => {
    if (!theirs) return [...cells, ...cellsOf(ours[index])];
    const ratio = ours[index].microsecondsPerShot / theirs[peer].microsecondsPerShot;
    ratios.push(ratio);
    return [...cells, ...cellsOf(ours[index]), ...cellsOf(theirs[peer]), ratio.toFixed(2)];
  });
  console.log(`### ${title}\n`);
  const peerHeader = ratios.length > 0 ? [`PyMatching ${peer}, µs`, "its mistakes", "time ratio"] : [];
  printTable(["case", "shots", "defects a shot", "µs a shot", "mistakes", ...peerHeader], rows);
  if (ratios.length === 0) return;
  const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
  const aim = target === undefined ? "" : ` (target: at most ${target})`;
  console.log(`Time ratio: geometric mean ${mean.toFixed(3)}${aim}, worst ${Math.max(...ratios).toFixed(2)}.\n`);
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
  const times = ways.map((decode) => microsecondsPerShot(shots, decode));
  return [name, edgeCount, ...times.map((time) => time.toFixed(2))];
}

const cases = storedCases();
const version = pyMatchingVersion();
console.log(
  version
    ? `Against PyMatching ${version}, on the same shots.\n`
    : "The python3 on PATH lacks PyMatching or Stim, so the comparison and the three large models are skipped.\n",
);
const folder = version && mkdtempSync(join(tmpdir(), "gaugekit-matching-"));
try {
  const results = cases.map((testCase) => measure(testCase, folder));
  const large = IS_TINY ? [{ distance: 5, rounds: 40, shots: 1 }] : LARGE_MODELS;
  if (folder) for (const model of large) results.push(measure(stimCase(model, folder), folder));
  for (const [index, contender] of CONTENDERS.entries()) report(contender, index, results);
} finally {
  if (folder) rmSync(folder, { recursive: true });
}

console.log("### Returning edges, in µs a shot\n");
printTable(["case", "edges", "mwpm", "mwpm, every edge reweighted", "union-find"], cases.map(timeSolvers));

console.log(`### Cost against size: a cubic lattice with error rates round ${LATTICE_RATE}\n`);
const script = fileURLToPath(new URL("../matching/one-size.js", import.meta.url));
const sizes = SIDES.map((side) =>
  JSON.parse(String(execFileSync(process.execPath, [script, `${side}`, `${LATTICE_RATE}`]))),
);
printTable(["nodes", "defects a shot", "compile ms", "mwpm ns a defect", "peak MB", "union-find ns a defect"], sizes);
const [[fewest, , , cheapest], [most, , , dearest]] = [sizes[0], sizes.at(-1)];
console.log(
  `A defect costs ${(dearest / cheapest).toFixed(1)} times as much at ${most} nodes as at ${fewest} (target at a million: at most 3).`,
);
