import { Bits, type SparseMatrix } from "@gaugekit/core";

/** Adds each two neighbouring bits of a word, and packs the 16 sums. */
function foldPairs(word: number): number {
  let sums = (word ^ (word >>> 1)) & 0x55555555;
  sums = (sums | (sums >>> 1)) & 0x33333333;
  sums = (sums | (sums >>> 2)) & 0x0f0f0f0f;
  sums = (sums | (sums >>> 4)) & 0x00ff00ff;
  return (sums | (sums >>> 8)) & 0xffff;
}

/**
 * The detectors that count, if node i depends only on detectors 2i and 2i + 1. That is so where a
 * code lists two stabilizers for each face and a graph has a node for each face.
 */
export function pairMask(flips: SparseMatrix): Bits | undefined {
  if (flips.rowCount !== 2 * flips.columnCount) return undefined;
  const mask = new Bits(flips.rowCount);
  for (let detector = 0; detector < flips.rowCount; detector++) {
    if (flips.row(detector).some((node) => node !== detector >>> 1)) return undefined;
    mask.set(detector, flips.rowWeight(detector) > 0);
  }
  return mask;
}

/** Overwrites `nodes`, a word at a time. */
export function projectPairs({ words }: Bits, { words: mask }: Bits, { words: nodes }: Bits): void {
  for (let at = 0; at < words.length; at += 2) {
    const high = at + 1 < words.length ? foldPairs(words[at + 1] & mask[at + 1]) : 0;
    nodes[at >>> 1] = foldPairs(words[at] & mask[at]) | (high << 16);
  }
}
