import { depolarizing } from "@gaugekit/noise";
import { peakMegabytes, secondsOf } from "../measure.js";
import { createFamilyKit } from "./cases.js";

export interface BuildFigures {
  readonly qubits: number;
  readonly buildSeconds: number;
  readonly compileSeconds: number;
  /** Of the whole process on all its threads, start-up included. Other load on the machine moves it less. */
  readonly cpuSeconds: number;
  readonly megabytes: number;
}

// Run as a process of its own, so that the peak memory is that of one build and no code is warm.
const [family, size, p, chain] = process.argv.slice(2);
const start = performance.now();
const kit = createFamilyKit();
const code = kit.code(family, { size: Number(size) });
const buildSeconds = (performance.now() - start) / 1000;
const compileSeconds = secondsOf(() => kit.decoder(chain, code, depolarizing(Number(p))));
const { user, system } = process.cpuUsage();
const cpuSeconds = (user + system) / 1e6;
const figures: BuildFigures = { qubits: code.n, buildSeconds, compileSeconds, cpuSeconds, megabytes: peakMegabytes() };
console.log(JSON.stringify(figures));
