import { readdirSync, readFileSync } from "node:fs";
import { brotliDecompressSync } from "node:zlib";
import { Bits, createRandom, type DecomposedModel } from "@gaugekit/core";
import { parseDem } from "@gaugekit/formats";

export interface Shot {
  readonly detectors: Bits;
  readonly observables: Bits;
}

export interface Case {
  readonly name: string;
  /** The model in Stim's format. */
  readonly text: string;
  readonly model: DecomposedModel;
  readonly shots: readonly Shot[];
  readonly defectsPerShot: number;
}

const FOLDER = new URL("../../fixtures/matching/", import.meta.url);
const SUFFIX = ".dem.br";
/** Each case gets shots with about this many faults in all, so that all take similar times. */
const FAULTS_PER_CASE = 100_000;

function sampleShots(model: DecomposedModel, seed: string): Shot[] {
  const { probabilities, partStarts, partDetectors, partObservables } = model;
  const random = createRandom(seed);
  const count = Math.ceil(FAULTS_PER_CASE / probabilities.reduce((sum, probability) => sum + probability, 0));
  const shots = Array.from({ length: count }, () => ({
    detectors: new Bits(partDetectors.columnCount),
    observables: new Bits(partObservables.columnCount),
  }));
  probabilities.forEach((probability, fault) => {
    const gap = (): number => Math.floor(Math.log1p(-random.float()) / Math.log1p(-probability));
    for (let shot = gap(); shot < count; shot += 1 + gap()) {
      for (let part = partStarts[fault]; part < partStarts[fault + 1]; part++) {
        partDetectors.xorRow(part, shots[shot].detectors);
        partObservables.xorRow(part, shots[shot].observables);
      }
    }
  });
  return shots;
}

export function loadCases(): Case[] {
  const files = readdirSync(FOLDER).filter((file) => file.endsWith(SUFFIX));
  return files.sort().map((file) => {
    const text = brotliDecompressSync(readFileSync(new URL(file, FOLDER))).toString();
    const model = parseDem(text, file);
    const shots = sampleShots(model, file);
    const defectsPerShot = shots.reduce((sum, shot) => sum + shot.detectors.count(), 0) / shots.length;
    return { name: file.slice(0, -SUFFIX.length), text, model, shots, defectsPerShot };
  });
}
