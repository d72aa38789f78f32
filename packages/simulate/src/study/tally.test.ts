import { createRandom } from "@gaugekit/core";
import { expect, it } from "vitest";
import type { Batch } from "../shots/simulator.js";
import { countsBetween, segment } from "../testing/rows.js";
import { Tally } from "./tally.js";

/** The end of a plain loop over the made-up stream. */
function endOfLoop(from: number, to: number, maxErrors = Infinity) {
  let end = from;
  while (end < to && countsBetween(from, end).errors < maxErrors) end++;
  return end;
}

it("counts what one loop would, whatever the order and the length of the batches", () => {
  for (let seed = 0; seed < 500; seed++) {
    const random = createRandom(seed);
    const limits = { shots: 20 + random.below(300), maxErrors: seed % 2 ? 5 + random.below(100) : undefined };
    const resumed = random.below(10);
    const tally = new Tally(7, limits, resumed > 0 ? [segment(0, resumed)] : []);
    const running: Batch[] = [];
    let saved = resumed;
    while (!tally.isDone) {
      while (tally.hasWork && running.length < 5) running.push(tally.take(1 + random.below(30)));
      const [batch] = running.splice(random.below(running.length), 1);
      const end = endOfLoop(batch.from, Math.min(batch.to, batch.from + 1 + random.below(40)), batch.maxErrors);
      tally.record(batch, { ...countsBetween(batch.from, end), seconds: end - batch.from });
      for (const { from, counts } of tally.takeUnsaved()) {
        expect(from).toBe(saved);
        saved += counts.shots;
      }
    }
    expect({ ...tally.total, seconds: 0 }).toEqual(countsBetween(0, endOfLoop(0, limits.shots, limits.maxErrors)));
    expect(saved).toBe(tally.total.shots);
  }
});

it("fills the gap that a deleted row leaves", () => {
  const tally = new Tally(7, { shots: 40 }, [segment(0, 10), segment(20, 30)]);
  expect([tally.take(1), tally.take(1)]).toMatchObject([
    { from: 10, to: 20 },
    { from: 30, to: 40 },
  ]);
  expect(tally.hasWork).toBe(false);
});
