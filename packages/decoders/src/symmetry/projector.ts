import { Bits, FlipTable, type SparseMatrix, SparseMatrixBuilder } from "@gaugekit/core";

/** A linear function of the detectors, and the vector that holds its value. */
export interface Image {
  /** One row per detector: the bits of `target` that it flips. */
  readonly flips: SparseMatrix;
  readonly target: Bits;
}

/** Computes several linear functions of the detectors in one walk over those that fired. */
export class Projector {
  private readonly targets: readonly Bits[];
  private readonly table: FlipTable;
  /** The targets' words, end to end. */
  private readonly joint: Bits;
  private readonly fired: Int32Array;

  constructor(images: readonly Image[]) {
    const detectorCount = images[0].flips.rowCount;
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
    this.fired = new Int32Array(detectorCount + 4);
  }

  /** Overwrites every target. */
  project(detectors: Bits): void {
    const joint = this.joint.words;
    this.table.xorListed(this.fired, detectors.writeOnes(this.fired), this.joint);
    let from = 0;
    for (const { words } of this.targets) {
      for (let at = 0; at < words.length; at++) {
        words[at] = joint[from];
        joint[from++] = 0;
      }
    }
  }
}
