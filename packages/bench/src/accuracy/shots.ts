import { readFileSync } from "node:fs";
import { brotliDecompressSync } from "node:zlib";
import { Bits, createRandom, type FaultModel } from "@gaugekit/core";

export interface Shot {
  readonly detectors: Bits;
  readonly observables: Bits;
}

/** The text of an error model under `fixtures`. */
export function readModelText(name: string): string {
  return brotliDecompressSync(readFileSync(new URL(`../../fixtures/${name}.dem.br`, import.meta.url))).toString();
}

/**
 * Tosses a coin for every fault. That is slow, but a peer's cached predictions then outlive any
 * change to the product's samplers, and more shots of a seed begin with the same ones.
 */
export function sampleShots(faults: FaultModel, count: number, seed: string): Shot[] {
  const { probabilities } = faults;
  const random = createRandom(seed);
  return Array.from({ length: count }, () => {
    const detectors = new Bits(faults.detectors.columnCount);
    const observables = new Bits(faults.observables.columnCount);
    for (let fault = 0; fault < probabilities.length; fault++) {
      if (random.float() >= probabilities[fault]) continue;
      faults.detectors.xorRow(fault, detectors);
      faults.observables.xorRow(fault, observables);
    }
    return { detectors, observables };
  });
}
