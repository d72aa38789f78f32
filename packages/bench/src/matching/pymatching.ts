import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Bits } from "@gaugekit/core";
import type { Case } from "./cases.js";

export interface Run {
  readonly microsecondsPerShot: number;
  readonly mistakes: number;
}

export function hasPyMatching(): boolean {
  return spawnSync("pymatching").error === undefined;
}

function packed(rows: readonly Bits[]): Buffer {
  return Buffer.concat(rows.map((bits) => new Uint8Array(bits.words.buffer, 0, Math.ceil(bits.length / 8))));
}

/**
 * Writes a case into `folder`, and returns a function that has PyMatching decode it. PyMatching's own clock leaves out
 * start-up but not the reading of shots, so its time on as many empty shots is taken off.
 */
export function preparePyMatching({ text, shots }: Case, folder: string): (correlated: boolean) => Run {
  const detectors = packed(shots.map((shot) => shot.detectors));
  writeFileSync(join(folder, "model.dem"), text);
  writeFileSync(join(folder, "shots.b8"), detectors);
  writeFileSync(join(folder, "empty.b8"), Buffer.alloc(detectors.length));
  writeFileSync(join(folder, "observables.b8"), packed(shots.map((shot) => shot.observables)));

  function decode(file: string, correlated: boolean): Run {
    const line = `count_mistakes --time --dem model.dem --in ${file} --in_format b8 --obs_in observables.b8 --obs_in_format b8`;
    const flags = [...line.split(" "), ...(correlated ? ["--enable_correlations"] : [])];
    const { stdout, stderr } = spawnSync("pymatching", flags, { cwd: folder, encoding: "utf8" });
    const time = /Total decoding time: (\d+)us/.exec(stderr);
    if (!time) throw new Error(`pymatching gave no time: ${stderr}`);
    return { microsecondsPerShot: Number(time[1]) / shots.length, mistakes: Number.parseInt(stdout, 10) };
  }

  return (correlated) => {
    const { microsecondsPerShot, mistakes } = decode("shots.b8", correlated);
    return { microsecondsPerShot: microsecondsPerShot - decode("empty.b8", correlated).microsecondsPerShot, mistakes };
  };
}
