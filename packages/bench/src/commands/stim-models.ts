import { execFileSync } from "node:child_process";
import { join } from "node:path";

/** A memory experiment on Stim's rotated surface code, with all four of its noise rates at 0.1%. */
export interface StimModel {
  readonly distance: number;
  readonly rounds: number;
  readonly shots: number;
}

export const LARGE_MODELS: readonly StimModel[] = [
  { distance: 25, rounds: 25, shots: 20_000 },
  { distance: 41, rounds: 41, shots: 3_000 },
  { distance: 11, rounds: 2_000, shots: 1_000 },
];

const NOISE_FLAGS = [
  "--after_clifford_depolarization",
  "--before_round_data_depolarization",
  "--before_measure_flip_probability",
  "--after_reset_flip_probability",
];

export function describeModel({ distance, rounds, shots }: StimModel): string {
  return `distance ${distance}, ${rounds.toLocaleString("en")} rounds, ${shots.toLocaleString("en")} shots`;
}

/** Has the `stim` on PATH write the model, with its loops folded, and seeded shots as b8. Returns the paths. */
export function writeStimModel(
  { distance, rounds, shots }: StimModel,
  folder: string,
): { model: string; detectors: string; observables: string } {
  const path = (ending: string): string => join(folder, `d${distance}-r${rounds}.${ending}`);
  const files = { model: path("dem"), detectors: path("dets.b8"), observables: path("obs.b8") };
  const stim = (words: string, ...rest: string[]): unknown => execFileSync("stim", [...words.split(" "), ...rest]);
  const shape = `--code surface_code --task rotated_memory_x --distance ${distance} --rounds ${rounds}`;
  stim(`gen ${shape}`, ...NOISE_FLAGS.flatMap((flag) => [flag, "0.001"]), "--out", path("stim"));
  stim("analyze_errors --decompose_errors --fold_loops", "--in", path("stim"), "--out", files.model);
  const outputs = ["--out", files.detectors, "--obs_out", files.observables];
  stim(`detect --shots ${shots} --seed 1 --out_format b8 --obs_out_format b8`, "--in", path("stim"), ...outputs);
  return files;
}
