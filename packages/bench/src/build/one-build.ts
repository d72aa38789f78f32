import { peakMegabytes, secondsOf } from "../measure.js";
import { type BuildCase, createFamilyKit } from "./cases.js";

export interface BuildFigures {
  readonly qubits: number;
  readonly logicalQubits: number;
  readonly buildSeconds: number;
  readonly compileSeconds: number;
  /** Of the whole process on all its threads, start-up included. Other load on the machine moves it less. */
  readonly cpuSeconds: number;
  readonly megabytes: number;
}

// Run as a process of its own, so that the peak memory is that of one build and no code is warm.
const { code: spec, noise, chain }: BuildCase = JSON.parse(process.argv[2]);
const start = performance.now();
const kit = createFamilyKit();
const code = kit.code(spec.family, spec);
const buildSeconds = (performance.now() - start) / 1000;
const compileSeconds = secondsOf(() => kit.decoder(chain, code, kit.noise(noise.name, noise.p, noise.options)));
const { user, system } = process.cpuUsage();
const cpuSeconds = (user + system) / 1e6;
const figures: BuildFigures = {
  qubits: code.n,
  logicalQubits: code.k,
  buildSeconds,
  compileSeconds,
  cpuSeconds,
  megabytes: peakMegabytes(),
};
console.log(JSON.stringify(figures));
