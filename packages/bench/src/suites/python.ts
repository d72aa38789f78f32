// Times decode_batch of the Python package against PyMatching's. Both run in one Python process, on the same shots.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { findPeer } from "../accuracy/peers.js";
import { printTable } from "../measure.js";

const beside = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

if (findPeer("pymatching", "PyMatching") && findPeer("sinter", "The Python package")) {
  const { status, stdout, stderr } = spawnSync("python3", [beside("../../src/python/decode_batch.py")], {
    encoding: "utf8",
    env: { ...process.env, PYTHONPATH: beside("../../../python"), PYTHONDONTWRITEBYTECODE: "1" },
  });
  if (status !== 0) throw new Error(stderr);
  console.log("Stim's rotated surface code, distance 11, 11 rounds. The target is a ratio of at most 0.5.\n");
  printTable(["p", "decoder", "µs a shot", "PyMatching", "ratio", "mistakes", "PyMatching"], JSON.parse(stdout));
}
