import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { addCounts } from "../shots/counts.js";
import { combine, countsBetween, HEADER, line } from "../testing/rows.js";
import { mergeRows } from "./merge.js";
import { parseResults } from "./parse.js";

function merge(...lines: string[]) {
  const { rows } = parseResults(Buffer.from(`${[HEADER, ...lines].join("\n")}\n`), "r.csv");
  return [...mergeRows(rows).values()][0];
}

const cuts = fc.uniqueArray(fc.integer({ min: 1, max: 60 }), { minLength: 1, maxLength: 6 });

function run(ends: number[]) {
  const sorted = ends.toSorted((a, b) => a - b);
  return sorted.map((to, at) => line(sorted[at - 1] ?? 0, to));
}

describe("merging rows", () => {
  it("gives the longest of several runs of one seed, however each was cut up or combined", () => {
    const property = fc.property(fc.array(fc.tuple(cuts, fc.boolean()), { minLength: 1, maxLength: 4 }), (runs) => {
      const lines = runs.flatMap(([ends, combined]) => (combined ? [combine(...run(ends))] : run(ends)));
      expect(merge(...lines).result).toMatchObject({
        ...countsBetween(0, Math.max(...runs.flatMap(([ends]) => ends))),
      });
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  it("never takes a sum of any rows for more samples than they hold", () => {
    const range = fc.tuple(fc.nat(12), fc.integer({ min: 1, max: 6 }));
    const property = fc.property(fc.array(range, { minLength: 2, maxLength: 4 }), (ranges) => {
      const held = new Set(ranges.flatMap(([from, length]) => Array.from({ length }, (_, at) => from + at)));
      let merged: ReturnType<typeof merge>;
      try {
        merged = merge(combine(...ranges.map(([from, length]) => line(from, from + length))));
      } catch (error) {
        expect(String(error)).toMatch(/line 2: .*overlap or leave a gap/);
        return;
      }
      expect(merged.segments).toMatchObject([{ from: Math.min(...held), counts: { shots: held.size } }]);
    });
    fc.assert(property, { seed: 2, numRuns: 2000 });
  });

  it("counts once a run that was combined with itself", () => {
    const merged = merge(combine(line(0, 40), line(40, 100), line(0, 100)));
    expect(merged).toMatchObject({ result: countsBetween(0, 100), repeated: 100 });
  });

  it("keeps the seeds of a combined row apart", () => {
    const merged = merge(combine(line(0, 50, 1), line(0, 70, 2)), line(0, 20, 1), line(20, 90, 1));
    expect(merged.result).toMatchObject({ ...addCounts(countsBetween(0, 90), countsBetween(0, 70)) });
  });

  it("stays exact past 2^53", () => {
    const far = 7_000_000_000_001;
    expect(merge(combine(line(far, far + 5), line(far + 5, 2 * far))).segments[0].from).toBe(far);
  });

  it("adds up other tools' rows, equal ones too", () => {
    const row = '100,3,1,0.5,pymatching,ff,"{""d"":3}","{""x"":2}"';
    expect(merge(row, row).result).toMatchObject({ shots: 200, errors: 6, discards: 2, customCounts: { x: 4 } });
  });

  it.each([
    [[line(0, 9).replace(/^9,3/, "9,2")], /has 2 errors, but its custom_counts record 3/],
    [[line(0, 9), line(0, 9).replace(/^9,3/, "9,2").replace('errors"":3', 'errors"":2')], /differ in their errors/],
    [[line(0, 9), line(0, 9).replace(/"\{""tenths.*/, "")], /may overlap/],
    [[line(0, 9), line(9, 12).replace("0.1", "0.2")], /line 2 and r.csv, line 3 .* differ in decoder or metadata/],
    [[line(0, 9).replace("seed:7:check", "seed:7:novel")], /newer format/],
  ])("refuses rows that cannot be trusted together", (lines, message) => {
    expect(() => merge(...lines)).toThrow(message);
  });
});
