import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { marksAsSettings, toggled } from "./marks.js";
import { changed, readLink, writeLink } from "./settings.js";

const start = readLink("").settings;

describe("settings", () => {
  it("survive the address, whatever their text", () => {
    const text = fc.string({ unit: "grapheme", minLength: 1 });
    const check = (error: string, bias: string) => {
      const settings = changed(start, { error, "noise.bias": bias });
      expect(readLink(new URL(writeLink(settings), "http://127.0.0.1/").hash)).toEqual({ settings });
    };
    fc.assert(fc.property(text, text, check), { seed: 1 });
  });

  it("name what a link holds in vain", () => {
    const { settings, complaint } = readLink("#size=4&size=6&__proto__=x&colour=red");
    expect(settings.size).toBe("4");
    expect(complaint).toContain("size, __proto__, colour");
    expect(readLink(`#error=${"X1*".repeat(70_000)}`).complaint).toContain("longer than");
  });

  it("lose only what a change makes meaningless", () => {
    const { settings } = readLink("#family=a&size=4&error=X1&family.bad=true&noise=biased&noise.bias=3");
    expect(writeLink(changed(settings, { family: "b" }))).toBe("#family=b&noise=biased&noise.bias=3");
    expect(writeLink(changed(settings, { noise: "erasure" }))).toBe(
      "#family=a&size=4&noise=erasure&error=X1&family.bad=true",
    );
    expect(changed(settings, { size: "4" })).toEqual(settings);
  });
});

describe("marks", () => {
  it("are placed, replaced and taken away", () => {
    const marks = { terms: [[7, "X"] as const], erased: [7] };
    expect(marksAsSettings(toggled(marks, 2, "Z"))).toEqual({ error: "Z2*X7", erased: "7" });
    expect(marksAsSettings(toggled(marks, 7, "Y"))).toEqual({ error: "Y7", erased: "7" });
    expect(marksAsSettings(toggled(marks, 7, "X"))).toEqual({ error: "", erased: "7" });
    expect(marksAsSettings(toggled(marks, 7, "erase"))).toEqual({ error: "X7", erased: "" });
    expect(marksAsSettings(toggled(marks, 7))).toEqual({ error: "", erased: "" });
  });
});
