/**
 * `bp-osd` against the BP+OSD of the Python package `ldpc`, on the same faults and shots. Both have order 10, the
 * combination sweep and at most 20 iterations. Then the cost of a shot on a model of over 100,000 detectors.
 */
import { execFileSync } from "node:child_process";
import {
  type Bits,
  createCode,
  createDecodingModel,
  createKit,
  type FaultModel,
  type ModelDecoder,
  type Noise,
  type PauliTerm,
} from "@gaugekit/core";
import { decoders } from "@gaugekit/decoders";
import { formatDem, parseDemFaults } from "@gaugekit/formats";
import { bitFlip, depolarizing } from "@gaugekit/noise";
import { printTable, secondsOf } from "../measure.js";
import { findPeer, type Peer, peerPredictions, peerSeconds } from "./peers.js";
import { type Shot, sampleShots } from "./shots.js";

interface Case {
  readonly name: string;
  readonly faults: FaultModel;
  readonly shots: number;
  /** The first this many are timed. */
  readonly timedShots: number;
  readonly peers: readonly (Peer | undefined)[];
}

const kit = createKit([decoders]);

/** The [[144,12,12]] code of Bravyi et al. (arXiv:2308.07915): A = x³ + y + y² and B = y³ + x + x² on a 12 × 6 torus. */
function bicycleFaults(noise: Noise): FaultModel {
  // biome-ignore format: polynomials read best on one line
  const [a, b] = [[[3, 0], [0, 1], [0, 2]], [[0, 3], [1, 0], [2, 0]]];
  const check = (cell: number, letter: "X" | "Z"): PauliTerm[] => {
    const [blocks, sign] = letter === "X" ? [[a, b], 1] : [[b, a], -1];
    return blocks.flatMap((terms, block) =>
      terms.map(([dx, dy]): PauliTerm => {
        const [x, y] = [(Math.floor(cell / 6) + 12 + sign * dx) % 12, (cell + 6 + sign * dy) % 6];
        return [72 * block + 6 * x + y, letter];
      }),
    );
  };
  const generators = Array.from({ length: 144 }, (_, at) => check(at % 72, at < 72 ? "X" : "Z"));
  const { probabilities, detectors, observables } = noise
    .apply(createCode({ n: 144, generators, stabilizers: generators }))
    .faults();
  const possible = [...probabilities.keys()].filter((fault) => probabilities[fault] > 0);
  return {
    probabilities: probabilities.filter((probability) => probability > 0),
    detectors: detectors.selectRows(possible),
    observables: observables.selectRows(possible),
  };
}

/** Stim's colour-code memory of distance 7, with all four noise rates at p. */
function colourCircuitFaults(rounds: number, p: number): FaultModel {
  const rates = [
    "after_clifford_depolarization",
    "after_reset_flip_probability",
    "before_measure_flip_probability",
    "before_round_data_depolarization",
  ];
  const settings = `distance=7, rounds=${rounds}, ${rates.map((rate) => `${rate}=${p}`).join(", ")}`;
  const program = `import stim; print(stim.Circuit.generated("color_code:memory_xyz", ${settings}).detector_error_model())`;
  return parseDemFaults(execFileSync("python3", ["-c", program], { encoding: "utf8", maxBuffer: 2 ** 28 }));
}

function countMistakes(shots: readonly Shot[], predictions: readonly Bits[]): number {
  return shots.filter(({ observables }, at) => !predictions[at].equals(observables)).length;
}

/** The pass that counts the mistakes also warms the decoder up. */
function runOurs(
  decoder: ModelDecoder,
  shots: readonly Shot[],
  timed: readonly Shot[],
): [mistakes: number, seconds: number] {
  const predictAll = (some: readonly Shot[]): Bits[] => some.map(({ detectors }) => decoder.predict(detectors));
  return [countMistakes(shots, predictAll(shots)), secondsOf(() => predictAll(timed))];
}

function compareOn({ name, faults, shots: count, timedShots, peers }: Case, scale: number): (string | number)[][] {
  const shots = sampleShots(faults, Math.ceil(scale * count), name);
  const timed = shots.slice(0, Math.ceil(scale * timedShots));
  const perShot = (seconds: number): string => ((1000 * seconds) / timed.length).toPrecision(3);
  const [mistakes, seconds] = runOurs(kit.modelDecoder("bp-osd", createDecodingModel(faults)), shots, timed);
  const text = formatDem(faults);
  const rows = [[name, shots.length, "bp-osd", mistakes, perShot(seconds), ""]];
  for (const peer of peers) {
    if (!peer) continue;
    const theirMistakes = countMistakes(shots, peerPredictions(peer, text, shots, shots.length));
    const theirSeconds = peerSeconds(peer, text, timed);
    const verdict = `mistakes ${mistakes <= theirMistakes ? "met" : "MISSED"}, time ${seconds <= theirSeconds ? "met" : "MISSED"}`;
    rows.push(["", "", `${peer.decoder} ${peer.version}`, theirMistakes, perShot(theirSeconds), verdict]);
  }
  return rows;
}

/** The same circuit for ever more rounds: the time for each fired detector should stay level. */
function printScaling(scale: number): void {
  const rows = [600, 6000].map((rounds) => {
    const faults = colourCircuitFaults(Math.ceil(scale * rounds), 0.0005);
    const shots = sampleShots(faults, 3, "scaling");
    const [mistakes, seconds] = runOurs(kit.modelDecoder("bp-osd", createDecodingModel(faults)), shots, shots);
    const fired = shots.reduce((sum, { detectors }) => sum + detectors.count(), 0);
    return [
      faults.detectors.columnCount,
      faults.probabilities.length,
      `${mistakes} of ${shots.length}`,
      Math.round((1e6 * seconds) / fired),
    ];
  });
  printTable(
    ["colour circuit at 0.05%: detectors (target 100,000)", "faults", "mistakes", "µs a fired detector"],
    rows,
  );
}

/** `scale` shrinks the shots and rounds, for a trial. */
export function compareBpOsd(scale: number = 1): void {
  const minSum = findPeer("ldpc", "ldpc-min-sum");
  const both = [minSum, minSum && { ...minSum, decoder: "ldpc-sum-product" }];
  const cases: Case[] = [
    {
      name: "[[144,12,12]], depolarizing 7%",
      faults: bicycleFaults(depolarizing(0.07)),
      shots: 20_000,
      timedShots: 2000,
      peers: both,
    },
    {
      name: "[[144,12,12]], bit flips 5%",
      faults: bicycleFaults(bitFlip(0.05)),
      shots: 20_000,
      timedShots: 10_000,
      peers: both,
    },
  ];
  // The circuit comes from Stim, which came with the peer. Sum-product in ldpc is too slow on it to count mistakes.
  if (minSum) {
    cases.push({
      name: "colour circuit, d = 7, 0.3%",
      faults: colourCircuitFaults(7, 0.003),
      shots: 4000,
      timedShots: 200,
      peers: [minSum],
    });
  }
  const header = ["model", "shots", "decoder", "mistakes", "ms a shot", "target: bp-osd has no more"];
  printTable(
    header,
    cases.flatMap((each) => compareOn(each, scale)),
  );
  if (minSum) printScaling(scale);
}
