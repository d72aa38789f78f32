import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Bits } from "@gaugekit/core";
import type { Shot } from "./shots.js";

/** A decoder from the Python package index. */
export interface Peer {
  /** Its name in `peer.py`, which fixes its settings. */
  readonly decoder: string;
  readonly version: string;
}

const SCRIPT = fileURLToPath(new URL("../../src/accuracy/peer.py", import.meta.url));
const CACHE = join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "gaugekit", "accuracy");
/** Predictions are cached in blocks, so that a longer run, or one after an interruption, reuses them. */
const BLOCK_SHOTS = 500;

/** Undefined, with a printed note, unless `python3` has the package and Stim. */
export function findPeer(packageName: string, decoder: string): Peer | undefined {
  const program = `from importlib.metadata import version; version("stim"); print(version("${packageName}"))`;
  const { status, stdout } = spawnSync("python3", ["-c", program], { encoding: "utf8" });
  if (status === 0) return { decoder, version: stdout.trim() };
  console.log(`${decoder} is left out. To compare with it, run: pip install stim ${packageName}\n`);
  return undefined;
}

function pack(shots: readonly Shot[]): string {
  const rows = shots.map(({ detectors }) => new Uint8Array(detectors.words.buffer, 0, Math.ceil(detectors.length / 8)));
  return Buffer.concat(rows).toString("base64");
}

function run({ decoder }: Peer, model: string, shots: readonly Shot[]): { predictions: string; seconds: number } {
  const { status, stdout, stderr } = spawnSync("python3", [SCRIPT], {
    input: JSON.stringify({ decoder, model, shots: pack(shots) }),
    encoding: "utf8",
    env: { ...process.env, OMP_NUM_THREADS: "1", OPENBLAS_NUM_THREADS: "1" },
  });
  if (status !== 0) throw new Error(`${decoder} failed: ${stderr}`);
  return JSON.parse(stdout);
}

function cachedBlock(peer: Peer, model: string, shots: readonly Shot[]): Buffer {
  const key = JSON.stringify([peer.decoder, peer.version, model, pack(shots)]);
  const path = join(CACHE, createHash("sha256").update(key).digest("hex"));
  if (!existsSync(path)) {
    mkdirSync(CACHE, { recursive: true });
    writeFileSync(`${path}.${process.pid}`, Buffer.from(run(peer, model, shots).predictions, "base64"));
    renameSync(`${path}.${process.pid}`, path);
  }
  return readFileSync(path);
}

/** The peer's prediction for each shot of a model in Stim's format. Only what the cache lacks is decoded. */
export function peerPredictions(
  peer: Peer,
  model: string,
  shots: readonly Shot[],
  blockShots: number = BLOCK_SHOTS,
): Bits[] {
  const predictions = shots.map(({ observables }) => new Bits(observables.length));
  for (let start = 0; start < shots.length; start += blockShots) {
    const block = cachedBlock(peer, model, shots.slice(start, start + blockShots));
    for (const [at, { words, length }] of predictions.slice(start, start + blockShots).entries()) {
      const width = Math.ceil(length / 8);
      new Uint8Array(words.buffer).set(block.subarray(at * width, (at + 1) * width));
    }
  }
  return predictions;
}

/** By the peer's own clock, which leaves out start-up and compiling. Never cached. */
export function peerSeconds(peer: Peer, model: string, shots: readonly Shot[]): number {
  return run(peer, model, shots).seconds;
}
