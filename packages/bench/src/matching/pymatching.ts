import { execFileSync, spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Bits } from "@gaugekit/core";
import type { Case } from "./cases.js";

export interface Run {
  readonly microsecondsPerShot: number;
  readonly mistakes: number;
}

/** Decoding as many empty shots is the cost of reading them, which is taken off PyMatching's time but not off ours. */
const PROGRAM = `
import json, statistics, sys, time
import numpy, pymatching, stim
count, runs = map(int, sys.argv[1:])
shots, actual = (numpy.fromfile(name, numpy.uint8).reshape(count, -1) for name in ("shots.b8", "observables.b8"))
empty = shots & 0
def decode(rows):
    start = time.perf_counter()
    found = matching.decode_batch(rows, bit_packed_shots=True, bit_packed_predictions=True, enable_correlations=correlated)
    return time.perf_counter() - start, found
results = []
for correlated in (False, True):
    model = stim.DetectorErrorModel.from_file("model.dem")
    matching = pymatching.Matching.from_detector_error_model(model, enable_correlations=correlated)
    mistakes = int((decode(shots)[1] != actual).any(axis=1).sum())
    seconds = statistics.median(decode(shots)[0] - decode(empty)[0] for _ in range(runs))
    results.append({"microsecondsPerShot": 1e6 * seconds / count, "mistakes": mistakes})
print(json.dumps(results))`;

/** Undefined unless the `python3` on PATH has PyMatching and Stim. */
export function pyMatchingVersion(): string | undefined {
  const program = "import pymatching, stim; print(pymatching.__version__)";
  const { status, stdout } = spawnSync("python3", ["-c", program], { encoding: "utf8" });
  return status === 0 ? stdout.trim() : undefined;
}

function packed(rows: readonly Bits[]): Buffer {
  return Buffer.concat(rows.map((bits) => new Uint8Array(bits.words.buffer, 0, Math.ceil(bits.length / 8))));
}

/** PyMatching's `decode_batch` on a case, whose files go into `folder`. Times are medians. */
export function runPyMatching({ text, shots }: Case, folder: string, runs: number): { plain: Run; correlated: Run } {
  writeFileSync(join(folder, "model.dem"), text);
  writeFileSync(join(folder, "shots.b8"), packed(shots.map((shot) => shot.detectors)));
  writeFileSync(join(folder, "observables.b8"), packed(shots.map((shot) => shot.observables)));
  const output = execFileSync("python3", ["-c", PROGRAM, `${shots.length}`, `${runs}`], { cwd: folder });
  const [plain, correlated] = JSON.parse(String(output));
  return { plain, correlated };
}
