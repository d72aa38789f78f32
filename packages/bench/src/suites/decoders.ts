import { tscc } from "@gaugekit/code-tscc";
import { Bits, createKit, createRandom, createShot } from "@gaugekit/core";
import { decoders } from "@gaugekit/decoders";
import { matching } from "@gaugekit/matching";
import { depolarizing } from "@gaugekit/noise";
import { printTable, secondsOf } from "../measure.js";

const WARM_UP_SECONDS = 1;
const SHOTS = 1000;
const RATES = [0.01, 0.04, 0.05];
const CHAINS: readonly string[] = ["two-step", "symmetry", "correlated", "precise"];

const kit = createKit([tscc, matching, decoders]);
const code = kit.code("tscc", { size: 16 });

function millisecondsOf(chain: string, p: number): string {
  const decoder = kit.decoder(chain, code, depolarizing(p));
  const [random, shot, predicted] = [createRandom(1), createShot(decoder.noisyCode), new Bits(2 * code.k)];
  const timeShot = (): number => {
    decoder.noisyCode.sample(random, shot);
    return 1000 * secondsOf(() => decoder.predict(shot.detectors, undefined, predicted));
  };
  for (let spent = 0; spent < 1000 * WARM_UP_SECONDS; ) spent += timeShot();
  const times = Array.from({ length: SHOTS }, timeShot).sort((a, b) => a - b);
  const mean = times.reduce((sum, time) => sum + time) / SHOTS;
  return `${mean.toPrecision(2)} (${times[Math.floor(0.99 * SHOTS)].toPrecision(2)})`;
}

console.log(`Milliseconds a shot on the ${code.n}-qubit TSCC: the mean, and the 99th percentile.\n`);
printTable(
  ["decoder", ...RATES.map((p) => `p = ${p}`)],
  CHAINS.map((chain) => [chain, ...RATES.map((p) => millisecondsOf(chain, p))]),
);
