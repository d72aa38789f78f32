import { expect, it } from "vitest";
import { Recent } from "./recent.js";

it("drops the value used longest ago, by number and by weight, but never the newest", () => {
  const recent = new Recent<number>(2, 10);
  recent.set("a", 1, 1);
  recent.set("b", 2, 1);
  recent.get("a");
  recent.set("c", 3, 1);
  expect(["a", "b", "c"].map((key) => recent.get(key))).toEqual([1, undefined, 3]);
  recent.set("d", 4, 99);
  expect(["a", "c", "d"].map((key) => recent.get(key))).toEqual([undefined, undefined, 4]);
});
