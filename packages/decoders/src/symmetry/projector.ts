import { Bits, FlipTable, type SparseMatrix, SparseMatrixBuilder } from "@gaugekit/core";
import { pairMask, projectPairs } from "./pair-projection.js";

/** A linear function of the detectors, and the vector that holds its value. */
export interface Image {
  /** One row per detector: the bits of `target` that it flips. */
  readonly flips: SparseMatrix;
  readonly target: Bits;
}

function twoIfAny(word: number): number {
  return ((word | -word) >>> 31) << 1;
}

/** Computes several linear functions of the detectors in at most one walk over those that fired. */
export class Projector {
  private readonly paired: { mask: Bits; target: Bits }[] = [];
  private readonly targets: readonly Bits[];
  private readonly table: FlipTable;
  /** The targets' words, end to end. */
  private readonly joint: Bits;
  private readonly fired: Int32Array;
  /** Pairs: a word of detectors that are still to be listed, and the number of its last bit. */
  private readonly pending: Int32Array;

  /** The targets must start as zero. */
  constructor(all: readonly Image[]) {
    const detectorCount = all[0].flips.rowCount;
    const images: Image[] = [];
    for (const image of all.filter(({ flips }) => flips.entries.length > 0)) {
      const mask = pairMask(image.flips);
      if (mask) this.paired.push({ mask, target: image.target });
      else images.push(image);
    }
    this.targets = images.map(({ target }) => target);
    this.joint = new Bits(this.targets.reduce((sum, { words }) => sum + 32 * words.length, 0));
    const rows = new SparseMatrixBuilder(this.joint.length);
    for (let detector = 0; detector < detectorCount; detector++) {
      let offset = 0;
      for (const { flips, target } of images) {
        rows.flipRowOf(flips, detector, offset);
        offset += 32 * target.words.length;
      }
      rows.endRow();
    }
    this.table = new FlipTable(rows.build());
    this.fired = new Int32Array(detectorCount);
    this.pending = new Int32Array(2 * Math.ceil(detectorCount / 32));
  }

  /** Overwrites every target. */
  project(detectors: Bits): void {
    for (const { mask, target } of this.paired) projectPairs(detectors, mask, target);
    if (this.targets.length === 0) return;
    const joint = this.joint.words;
    this.table.xorListed(this.fired, this.listFired(detectors), this.joint);
    let from = 0;
    for (const { words } of this.targets) {
      for (let at = 0; at < words.length; at++) {
        words[at] = joint[from];
        joint[from++] = 0;
      }
    }
  }

  /** Takes one bit from each word in turn, since a loop over the bits of one word ends in a mispredicted branch. */
  private listFired({ words }: Bits): number {
    const { fired, pending } = this;
    let end = 0;
    for (let at = 0; at < words.length; at++) {
      const word = words[at];
      pending[end] = word;
      pending[end + 1] = (at << 5) | 31;
      end = (end + twoIfAny(word)) | 0;
    }
    let count = 0;
    while (end > 0) {
      let kept = 0;
      for (let at = 0; at < end; at += 2) {
        const word = pending[at];
        const last = pending[at + 1];
        const rest = word & ((word - 1) | 0);
        fired[count++] = last - Math.clz32(word ^ rest);
        pending[kept] = rest;
        pending[kept + 1] = last;
        kept = (kept + twoIfAny(rest)) | 0;
      }
      end = kept;
    }
    return count;
  }
}
