import { readdirSync, readFileSync } from "node:fs";
import { brotliDecompressSync } from "node:zlib";
import { Bits, createRandom, type DecomposedModel } from "@gaugekit/core";
import { parseDem } from "@gaugekit/formats";
import { type StimModel, writeStimModel } from "../commands/stim-models.js";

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

function caseOf(name: string, text: string, shotsOf: (model: DecomposedModel) => Shot[]): Case {
  const model = parseDem(text, name);
  const shots = shotsOf(model);
  const defectsPerShot = shots.reduce((sum, shot) => sum + shot.detectors.count(), 0) / shots.length;
  return { name, text, model, shots, defectsPerShot };
}

export function storedCases(): Case[] {
  const files = readdirSync(FOLDER).filter((file) => file.endsWith(SUFFIX));
  return files.sort().map((file) => {
    const text = brotliDecompressSync(readFileSync(new URL(file, FOLDER))).toString();
    return caseOf(file.slice(0, -SUFFIX.length), text, (model) => sampleShots(model, file));
  });
}

/** A model that the `stim` on PATH writes into `folder`. */
export function stimCase({ distance, rounds }: StimModel, folder: string): Case {
  const name = `surface-circuit-${distance}-r${rounds}-p0.001`;
  const text = readFileSync(writeStimModel({ distance, rounds, shots: 1 }, folder).model, "utf8");
  return caseOf(name, text, (model) => sampleShots(model, name));
}
