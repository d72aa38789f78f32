import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { marksAsSettings, toggled } from "./marks.js";
import { changed, readAddress, writeAddress } from "./settings.js";

const start = readAddress("").settings;

describe("settings", () => {
  it("survive the address, whatever their text", () => {
    const text = fc.string({ unit: "grapheme", minLength: 1 });
    const check = (error: string, bias: string) => {
      const settings = changed(start, { error, "noise.bias": bias });
      expect(readAddress(new URL(writeAddress(settings), "http://127.0.0.1/").hash)).toEqual({ settings });
    };
    fc.assert(fc.property(text, text, check), { seed: 1 });
  });

  it("name what an address holds in vain", () => {
    const { settings, warning } = readAddress("#size=4&size=6&__proto__=x&colour=red");
    expect(settings.size).toBe("4");
    expect(warning).toContain("size, __proto__, colour");
    expect(readAddress(`#error=${"X1*".repeat(70_000)}`).warning).toContain("longer than");
  });

  it("lose only what a change makes meaningless", () => {
    const { settings } = readAddress("#family=a&size=4&error=X1&family.bad=true&noise=biased&noise.bias=3");
    expect(writeAddress(changed(settings, { family: "b" }))).toBe("#family=b&noise=biased&noise.bias=3");
    expect(writeAddress(changed(settings, { noise: "erasure" }))).toBe(
      "#family=a&size=4&noise=erasure&error=X1&family.bad=true",
    );
    const chosen = readAddress("#left=bp-osd&left.bp-osd.order=2&right.precise.samples=3&noise.schedule=ZX").settings;
    expect(writeAddress(changed(chosen, { family: "b" }))).toBe("#family=b&right.precise.samples=3");
    expect(changed(settings, { size: "4" })).toEqual(settings);
  });
});

describe("marks", () => {
  it("are placed, replaced and taken away", () => {
    const marks = { terms: [[7, "X"] as const], erased: [7] };
    expect(marksAsSettings(toggled(marks, 2, "Z"))).toEqual({ error: "Z2*X7", erased: "7" });
    expect(marksAsSettings(toggled(marks, 7, "Y"))).toEqual({ error: "Y7", erased: "7" });
    expect(marksAsSettings(toggled(marks, 7, "X"))).toEqual({ error: "I", erased: "7" });
    expect(marksAsSettings(toggled(marks, 7, "erase"))).toEqual({ error: "X7", erased: "" });
    expect(marksAsSettings(toggled(marks, 7))).toEqual({ error: "I", erased: "" });
  });
});
