import type { Bits } from "@gaugekit/core";
import { withRoom } from "@gaugekit/core/internal/algebra/number-list";
import { describePlace } from "./parser.js";
import { LONG_COPY, type ShotReader } from "./read.js";

/** Long shots come in smaller batches, of about this many words. */
const MAX_WORDS = 1 << 18;

/** Overwrites `bits` with one of the vectors whose words lie one after another in `rows`. */
export function loadRow(rows: Int32Array, row: number, { words }: Bits): void {
  const start = row * words.length;
  if (words.length > LONG_COPY) words.set(rows.subarray(start, start + words.length));
  else for (let at = 0; at < words.length; at++) words[at] = rows[start + at];
}

export function storeRow(rows: Int32Array, row: number, { words }: Bits): void {
  const start = row * words.length;
  if (words.length > LONG_COPY) rows.set(words, start);
  else for (let at = 0; at < words.length; at++) rows[start + at] = words[at];
}

/** Consecutive shots of a file, packed as rows so that a thread can be handed them at once. */
export class ShotBatch {
  count = 0;
  detectors: Int32Array = new Int32Array(0);
  observables: Int32Array = new Int32Array(0);
  private lines: Float64Array = new Float64Array(0);
  private readonly reader: ShotReader;
  private readonly first: number;

  constructor(reader: ShotReader, first: number) {
    this.reader = reader;
    this.first = first;
  }

  /** Of each shot of the file: 0 unless they are appended. */
  get observableCount(): number {
    return this.reader.shot.observables.length;
  }

  placeOf(shot: number): string {
    return describePlace(this.reader.fileName, this.first + shot, this.lines[shot]);
  }

  /** Adds shots that have arrived until there are `size`, and tells whether it got so far. `expected` is a guess. */
  fill(size: number, expected: number): boolean {
    const { reader } = this;
    const { detectors, observables } = reader.shot;
    const most = Math.min(size, Math.ceil(MAX_WORDS / (detectors.words.length + observables.words.length)));
    while (this.count < most) {
      if (!reader.next()) return false;
      if (this.count === this.lines.length) {
        this.lines = withRoom(this.lines, Math.min(most, expected + this.count + 2));
        this.detectors = withRoom(this.detectors, this.lines.length * detectors.words.length);
        this.observables = withRoom(this.observables, this.lines.length * observables.words.length);
      }
      storeRow(this.detectors, this.count, detectors);
      storeRow(this.observables, this.count, observables);
      this.lines[this.count++] = reader.lineNumber;
    }
    return true;
  }
}

/**
 * Batches of at most `size()` shots. Every whole shot is handed out before a wait for input, and before an error in
 * a later one is thrown.
 */
export async function* readBatches(reader: ShotReader, size: () => number): AsyncGenerator<ShotBatch, void> {
  try {
    for (let first = 0, expected = 0; await reader.refill(); ) {
      for (let isFull = true; isFull; ) {
        const batch = new ShotBatch(reader, first);
        try {
          isFull = batch.fill(size(), expected);
        } finally {
          first += batch.count;
          expected = batch.count || expected;
          if (batch.count > 0) yield batch;
        }
      }
    }
  } finally {
    await reader.close();
  }
}
