/** `precise` against Tesseract and PyMatching on the same shots, its cost at low noise, its thresholds, and gaps. */
import { subsystemSurface } from "@gaugekit/code-subsystem-surface";
import { tscc } from "@gaugekit/code-tscc";
import { Bits, createKit, createRandom, createShot, type DecodingModel, type ModelDecoder } from "@gaugekit/core";
import { decoders } from "@gaugekit/decoders";
import { parseDecodingModel } from "@gaugekit/formats";
import { matching } from "@gaugekit/matching";
import { depolarizing } from "@gaugekit/noise";
import { median, printTable, secondsOf } from "../measure.js";
import { findPeer, peerPredictions, peerSeconds } from "./peers.js";
import { readModelText, type Shot, sampleShots } from "./shots.js";

/** Multiplies the number of shots on which mistakes are counted. */
const SCALE = Number(process.env.ACCURACY_SCALE ?? 1);
if (!(SCALE > 0 && SCALE < Infinity)) throw new Error("ACCURACY_SCALE must be a positive number.");

/** Tesseract is timed on the first `timed` shots, and the others on all. */
const CIRCUITS = [
  { name: "surface-circuit-5-p0.007", shots: 30_000, timed: 500 },
  { name: "surface-circuit-7-p0.007", shots: 16_000, timed: 80 },
  { name: "planar-subsystem-5-p0.007", shots: 10_000, timed: 80 },
  { name: "honeycomb-6-p0.0055", shots: 120_000, timed: 300 },
];
const THRESHOLDS = [
  { family: "tscc", sizes: [16, 32], p: 0.049 },
  { family: "subsystem-surface", sizes: [24, 48], p: 0.113 },
];
const THRESHOLD_SHOTS = 200;

const kit = createKit([tscc, subsystemSurface, matching, decoders]);

function scaled(shots: number): number {
  return Math.ceil(shots * SCALE);
}

function load(folder: string, name: string, count: number): { text: string; model: DecodingModel; shots: Shot[] } {
  const text = readModelText(`${folder}/${name}`);
  const model = parseDecodingModel(text, name);
  return { text, model, shots: sampleShots(model.faults(), count, name) };
}

/** Overwrites `predictions`, and returns the seconds a shot. */
function predictAll(decoder: ModelDecoder, shots: readonly Shot[], predictions: readonly Bits[]): number {
  const seconds = secondsOf(() => {
    for (let at = 0; at < shots.length; at++) decoder.predict(shots[at].detectors, undefined, predictions[at]);
  });
  return seconds / shots.length;
}

function roomFor(shots: readonly Shot[]): Bits[] {
  return shots.map(({ observables }) => new Bits(observables.length));
}

function count(flags: readonly boolean[]): number {
  return flags.filter(Boolean).length;
}

/** The ratio of two decoders' mistakes. Only the shots on which just one errs add to its standard error. */
function ratioOf(ours: readonly boolean[], theirs: readonly boolean[]): string {
  const error = Math.sqrt(count(ours.map((wrong, at) => wrong !== theirs[at]))) / count(theirs);
  return `${(count(ours) / count(theirs)).toFixed(3)} ± ${error.toFixed(3)}`;
}

export function compareCircuits(): void {
  const pymatching = findPeer("pymatching", "pymatching-correlated");
  const tesseract = findPeer("tesseract-decoder", "tesseract-short-beam");
  const all: Record<string, boolean[]> = { ours: [], theirs: [] };
  const times: string[][] = [];
  const rows = CIRCUITS.map(({ name, shots: wanted, timed }) => {
    const { text, model, shots } = load("accuracy", name, scaled(wanted));
    const mistakesOf = (predictions: readonly Bits[]): boolean[] =>
      shots.map(({ observables }, at) => !observables.equals(predictions[at]));
    const [correlated, precise] = ["correlated", "precise"].map((chain) => {
      const predictions = roomFor(shots);
      const seconds = predictAll(kit.modelDecoder(chain, model), shots, predictions);
      return { seconds, mistakes: mistakesOf(predictions) };
    });
    // PyMatching takes longer to start than to decode, so it gets all the shots at once.
    const matched = pymatching && mistakesOf(peerPredictions(pymatching, text, shots, shots.length));
    const searched = tesseract && mistakesOf(peerPredictions(tesseract, text, shots));
    const subset = shots.slice(0, timed);
    const seconds = tesseract && peerSeconds(tesseract, text, subset) / subset.length;
    times.push([
      name,
      ...[correlated.seconds, precise.seconds, seconds].map((each) => (each ? (1000 * each).toPrecision(3) : "")),
      seconds ? (seconds / precise.seconds).toFixed(1) : "",
    ]);
    all.ours = all.ours.concat(precise.mistakes);
    all.theirs = all.theirs.concat(searched ?? []);
    const counts = [matched, correlated.mistakes, precise.mistakes, searched].map((each) => (each ? count(each) : ""));
    return [name, shots.length, ...counts, searched ? ratioOf(precise.mistakes, searched) : ""];
  });
  if (tesseract) {
    rows.push(["all", all.ours.length, "", "", count(all.ours), count(all.theirs), ratioOf(all.ours, all.theirs)]);
  }
  console.log("Mistakes on the same shots. Target: a ratio of at most 1 in all, and at most 1.05 on each.\n");
  printTable(["model", "shots", "PyMatching, correlated", "correlated", "precise", "Tesseract", "ratio"], rows);
  console.log("Milliseconds a shot. Ours include warming up. Target: Tesseract takes at least 20 times as long.\n");
  printTable(["model", "correlated", "precise", "Tesseract", "Tesseract / precise"], times);
}

export function compareLowNoise(): void {
  const { model, shots } = load("matching", "surface-circuit-11-p0.001", 20_000);
  const compiled = ["correlated", "precise"].map((chain) => kit.modelDecoder(chain, model));
  const predictions = roomFor(shots);
  const rounds = Array.from({ length: 5 }, () => compiled.map((decoder) => predictAll(decoder, shots, predictions)));
  const [correlated, precise] = [0, 1].map((at) => 1e6 * median(rounds.map((round) => round[at])));
  console.log(
    "Microseconds a shot at distance 11 and p = 0.1%, as medians of 5 runs. Target: a ratio of at most 10.\n",
  );
  printTable(
    ["correlated", "precise", "ratio"],
    [[correlated, precise, precise / correlated].map((figure) => figure.toFixed(1))],
  );
}

export function compareSizes(): void {
  const rows = THRESHOLDS.map(({ family, sizes, p }) => {
    const rates = sizes.map((size) => {
      const decoder = kit.decoder("precise", kit.code(family, { size }), depolarizing(p));
      const [random, shot] = [createRandom(size), createShot(decoder.noisyCode)];
      const mistakes = Array.from({ length: scaled(THRESHOLD_SHOTS) }, () => {
        decoder.noisyCode.sample(random, shot);
        return !decoder.predict(shot.detectors).equals(shot.observables);
      });
      const rate = count(mistakes) / mistakes.length;
      return `${size}: ${rate.toFixed(3)} ± ${Math.sqrt((rate * (1 - rate)) / mistakes.length).toFixed(3)}`;
    });
    return [family, p, ...rates];
  });
  console.log("Failure rates of precise at the thresholds aimed for. Target: the larger code fails no more often.\n");
  printTable(["family", "p", "smaller size", "larger size"], rows);
}

export function compareGaps(): void {
  const [{ name, shots: wanted }] = CIRCUITS;
  const { model, shots } = load("accuracy", name, scaled(wanted));
  const rows = ["symmetry", "correlated", "precise"].map((chain) => {
    const decoder = kit.modelDecoder(chain, model);
    const predicted = new Bits(shots[0].observables.length);
    const results = shots
      .map(({ detectors, observables }) => ({
        gap: decoder.predictWithGap?.(detectors, predicted) ?? Number.NaN,
        wrong: !predicted.equals(observables),
      }))
      .sort((a, b) => a.gap - b.gap);
    const mistakes = results.map(({ wrong }) => wrong);
    const removed = count(mistakes.slice(0, shots.length / 5)) / count(mistakes);
    const foretold = results.reduce((sum, { gap }) => sum + 1 / (1 + Math.exp(gap)), 0);
    return [chain, count(mistakes), removed.toFixed(3), foretold.toFixed(0), (count(mistakes) / foretold).toFixed(2)];
  });
  console.log(`Gaps on ${name}. Targets: at least 0.8 removed, and a ratio from 0.67 to 1.5.\n`);
  printTable(["decoder", "mistakes", "share in the fifth of smallest gaps", "foretold", "ratio"], rows);
}
