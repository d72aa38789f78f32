import { describe, expect, it } from "vitest";
import { NO_COUNTS } from "../shots/counts.js";
import { groupCurves } from "./group.js";

function result(metadata: Record<string, unknown>, decoder = "a") {
  return {
    ...NO_COUNTS,
    shots: 10,
    errors: 2,
    discards: 1,
    customCounts: { fixes: 5 },
    decoder,
    strongId: "id",
    metadata,
  };
}

function grid(settings: (size: number, p: number) => object, decoder?: string) {
  return [8, 4, 16].flatMap((size) =>
    [0.02, 0.01].map((p) => result({ family: "f", noise: "m", size, n: size ** 2, p, ...settings(size, p) }, decoder)),
  );
}

function outline(results: ReturnType<typeof grid>) {
  return groupCurves(results).map(
    ({ label, decoder, curves }) => `${label}: ${decoder} ${curves.map(({ points }) => points.length)}`,
  );
}

describe("groupCurves", () => {
  it("orders sizes and rates, and leaves out discards", () => {
    const [{ curves }] = groupCurves(grid(() => ({})));
    expect(curves.map(({ size }) => size)).toEqual([4, 8, 16]);
    expect(curves[0]).toEqual({ size: 4, n: 16, points: [0.01, 0.02].map((p) => ({ p, shots: 9, errors: 2 })) });
  });

  it("keeps decoders and options apart, even where an option happens to equal a size or a rate", () => {
    const results = [...grid(() => ({ bias: 4 })), ...grid(() => ({ bias: 8 })), ...grid(() => ({ bias: 0.01 }), "b")];
    expect(outline(results)).toEqual(["0.01: b", "4: a", "8: a"].map((end) => `f, m noise, bias ${end} 2,2,2`));
  });

  it("keeps together settings that follow the size or p, beside a study in which they are fixed", () => {
    const following = grid((size, p) => ({ rounds: size, q: p }));
    const fixed = grid((_, p) => ({ rounds: 8, q: p })).filter(({ metadata }) => metadata.size !== 8);
    expect(outline([...following, ...fixed])).toEqual([
      "f, m noise, q p, rounds 8: a 2,2,2",
      "f, m noise, q p, rounds size: a 2,2,2",
    ]);
  });

  it("reads the names that sinter's users give", () => {
    expect(outline([3, 5].map((d) => result({ d, r: 3 * d, p: 0.1 })))).toEqual(["r 3 × size: a 1,1"]);
  });

  it("takes a custom count for the errors, and names what is missing", () => {
    expect(groupCurves([result({ p: 0 })], { count: "fixes" })[0].curves[0].points[0].errors).toBe(5);
    expect(() => groupCurves([result({ p: 0 })], { count: "fixs" })).toThrow(/Did you mean "fixes"/);
    expect(() => groupCurves([result({ d: 3 })])).toThrow(/key "p"/);
  });
});
