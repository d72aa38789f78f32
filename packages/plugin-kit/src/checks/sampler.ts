import { Bits, createShot, type FaultModel, type NoisyCode, type Random, SparseMatrix } from "@gaugekit/core";
import { demand } from "../suite/subject.js";

const SHOTS = 6000;
const PROBED_FAULTS = 24;
const ALLOWED_DEVIATIONS = 5.5;
/** Some channels are no exact mixture of independent faults, so a fault model may be off by this share. */
const ALLOWED_BIAS = 0.05;

/** A parity of up to two detectors and observables, with the chance that the fault model gives it. */
interface Probe {
  readonly name: string;
  readonly detectors: readonly number[];
  readonly observables: readonly number[];
  readonly chance: number;
  /** The heralds that make it a coin toss. */
  readonly heralds: Bits;
  seen: number;
  expected: number;
}

/** Single bits test the rates, and pairs of bits test that the right bits flip together. */
function chooseProbes(faults: FaultModel, random: Random): Probe[] {
  const { detectors, observables, probabilities } = faults;
  const [byDetector, byObservable] = [detectors.transpose(), observables.transpose()];
  const heralds = faults.heralds ?? SparseMatrix.fromRows(probabilities.length, []);
  const probes = new Map<string, Probe>();

  function add(someDetectors: number[], someObservables: number[]): void {
    const name = [...someDetectors.map((at) => `D${at}`), ...someObservables.map((at) => `L${at}`)].join(" + ");
    if (name === "" || probes.has(name)) return;
    const flipping = new Bits(probabilities.length);
    for (const detector of someDetectors) byDetector.xorRow(detector, flipping);
    for (const observable of someObservables) byObservable.xorRow(observable, flipping);
    const chance = (1 - flipping.ones().reduce((sign, fault) => sign * (1 - 2 * probabilities[fault]), 1)) / 2;
    const tossing = Array.from(heralds.rows()).flatMap((row, at) =>
      row.some((fault) => flipping.get(fault)) ? [at] : [],
    );
    const fired = Bits.fromOnes(heralds.rowCount, tossing);
    probes.set(name, {
      name,
      detectors: someDetectors,
      observables: someObservables,
      chance,
      heralds: fired,
      seen: 0,
      expected: 0,
    });
  }

  for (let observable = 0; observable < Math.min(observables.columnCount, PROBED_FAULTS); observable++)
    add([], [observable]);
  for (let draw = 0; draw < PROBED_FAULTS; draw++) {
    if (detectors.columnCount > 0) add([random.below(detectors.columnCount)], []);
    if (probabilities.length === 0) continue;
    const fault = random.below(probabilities.length);
    const pair = [...detectors.row(fault).subarray(0, 2)];
    add(pair, []);
    add(pair.slice(0, 1), [...observables.row(fault).subarray(0, 1)]);
  }
  return [...probes.values()];
}

/** Compares how often parities of sampled bits are odd with what the fault model and the fired heralds predict. */
export function requireSamplesFitFaults(noisyCode: NoisyCode, random: Random): void {
  const probes = chooseProbes(noisyCode.faults(), random);
  const shot = createShot(noisyCode);
  for (let count = 0; count < SHOTS; count++) {
    noisyCode.sample(random, shot);
    const fired = shot.erasures.ones();
    for (const probe of probes) {
      let odd = false;
      for (const detector of probe.detectors) odd = odd !== shot.detectors.get(detector);
      for (const observable of probe.observables) odd = odd !== shot.observables.get(observable);
      if (odd) probe.seen++;
      probe.expected += fired.length > 0 && fired.some((herald) => probe.heralds.get(herald)) ? 0.5 : probe.chance;
    }
  }
  for (const { name, seen, expected } of probes) {
    const rarer = Math.min(expected, SHOTS - expected);
    // A small count has a longer tail than the normal law gives it.
    const allowed =
      rarer > 0 ? ALLOWED_DEVIATIONS * (Math.sqrt(rarer * (1 - rarer / SHOTS)) + 1) + ALLOWED_BIAS * rarer : 0;
    demand(
      Math.abs(seen - expected) <= allowed,
      `${name} is odd in ${seen} of ${SHOTS} samples, but the fault model predicts ${Math.round(expected)}.`,
    );
  }
}
