import { checkSchedule, circuits } from "@gaugekit/circuits";
import { DerivedSchedule } from "@gaugekit/circuits/internal/detectors/derived-schedule";
import { cubic } from "@gaugekit/code-cubic";
import { subsystemSurface } from "@gaugekit/code-subsystem-surface";
import { tscc } from "@gaugekit/code-tscc";
import { createKit, createRandom, createShot, type NoisyCode } from "@gaugekit/core";
import { decoders } from "@gaugekit/decoders";
import { matching } from "@gaugekit/matching";
import { median, peakMegabytes, printTable, secondsOf } from "../measure.js";

const kit = createKit([cubic, tscc, subsystemSurface, matching, decoders, circuits]);
const REPEATS = 3;
const SHOTS = 200;

function measure(family: string, noise: string, p: number, size: number, rounds: number): (string | number)[] {
  const code = kit.code(family, { size });
  let noisyCode!: NoisyCode;
  const build = (): void => {
    noisyCode = kit.noise(noise, p, { rounds }).apply(code);
    noisyCode.faults();
  };
  const building = median(Array.from({ length: REPEATS }, () => secondsOf(build)));
  const compiling = secondsOf(() => kit.decoder("correlated", code, noisyCode));
  const [random, shot] = [createRandom(1), createShot(noisyCode)];
  noisyCode.sample(random, shot);
  const sampling = secondsOf(() => {
    for (let count = 0; count < SHOTS; count++) noisyCode.sample(random, shot);
  });
  return [
    code.n,
    rounds,
    noisyCode.faults().probabilities.length,
    building.toFixed(3),
    ((1e6 * building) / (code.n * rounds)).toFixed(1),
    compiling.toFixed(2),
    ((1e6 * sampling) / SHOTS).toFixed(0),
  ];
}

function report(family: string, noise: string, p: number, sizes: readonly number[]): void {
  console.log(`${family} under ${noise} noise, p = ${p}. Building is the schedule, the circuit and its fault model.\n`);
  // The sizes at 8 rounds, and then the middle size with more rounds.
  const cases = [...sizes.map((size) => [size, 8]), [sizes[1], 16], [sizes[1], 32]];
  printTable(
    ["qubits", "rounds", "faults", "build (s)", "µs per qubit × round", "compile correlated (s)", "sample (µs)"],
    cases.map(([size, rounds]) => measure(family, noise, p, size, rounds)),
  );
}

const DERIVATION_TARGET_SECONDS = 5;

function reportDerivation(cases: readonly (readonly [family: string, schedule: string, sizes: number[]])[]): void {
  console.log(
    `Deriving the detectors of one period. Target: linear in the qubits, and under ${DERIVATION_TARGET_SECONDS} s at 10,000.\n`,
  );
  const rows = cases.flatMap(([family, schedule, sizes]) =>
    sizes.map((size) => {
      const code = kit.code(family, { size });
      let detectors = 0;
      const seconds = secondsOf(() => {
        detectors = new DerivedSchedule(code, checkSchedule(code, schedule).layers).periodic.detectors.length;
      });
      return [family, schedule, code.n, detectors, seconds.toFixed(2), ((1e6 * seconds) / code.n).toFixed(0)];
    }),
  );
  printTable(["family", "schedule", "qubits", "detectors", "seconds", "µs per qubit"], rows);
}

reportDerivation([
  ["subsystem-surface", "ZX", [15, 29, 58]],
  ["subsystem-surface", "Z3X3", [15, 29, 58]],
  ["cubic", "honeycomb", [18, 36, 72]],
  ["tscc", "trimmed", [8, 14, 30]],
]);
report("tscc", "measurement", 0.001, [4, 8, 16]);
report("subsystem-surface", "circuit", 0.005, [6, 12, 24]);
console.log(`Peak memory: ${peakMegabytes()} MB`);
