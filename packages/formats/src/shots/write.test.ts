import { Bits } from "@gaugekit/core";
import { expect, test } from "vitest";
import { SHOT_FORMATS, writeShots } from "../index.js";
import { randomShots, readAll, writeAll } from "../testing/shots.js";

test.each([
  ["01", "0100000011\n"],
  ["b8", [2, 3]],
  ["r8", [1, 6, 0, 0]],
  ["hits", "1,8,9\n"],
  ["dets", "shot D1 D8 L0\n"],
])("writes %s", async (format, expected) => {
  expect(await writeAll(["010000001|1"], format, { detectors: 9, observables: 1 })).toEqual(Buffer.from(expected));
});

test("r8 follows a full run with a byte of its own", async () => {
  expect([...(await writeAll([`${"0".repeat(255)}1|`], "r8", { detectors: 256 }))]).toEqual([255, 0, 0]);
});

test("ptb64 gives each bit eight bytes, and refuses a group that is not full", async () => {
  const shots = Array.from({ length: 64 }, (_, shot) => (shot === 9 ? "01|" : "00|"));
  const bytes = await writeAll(shots, "ptb64", { detectors: 2 });
  expect([...bytes]).toEqual([0, 0, 0, 0, 0, 0, 0, 0, 0, 2, 0, 0, 0, 0, 0, 0]);
  await expect(writeAll(shots.slice(1), "ptb64", { detectors: 2 })).rejects.toThrow(/multiple of 64 shots.*63/);
});

test("writes only the kinds of bits that the layout counts, and refuses other widths", async () => {
  expect(String(await writeAll(["101|01"], "01", { observables: 2 }))).toBe("01\n");
  await expect(writeAll(["1|0", "11|0"], "01", { detectors: 1 })).rejects.toThrow("Shot 1 does not have 1 detector");
});

test.each(SHOT_FORMATS)("%s spans many chunks, and takes only the shots that it needs", async (format) => {
  const layout = { detectors: 1500, observables: 3 };
  const shots = randomShots(448, layout);
  expect(await readAll([await writeAll(shots, format, layout)], format, layout)).toEqual(shots);

  let pulled = 0;
  function* endless() {
    for (const detectors = Bits.parse("1".repeat(800)); ; pulled++) yield { detectors };
  }
  await writeShots(endless(), format, { detectors: 800 }).next();
  expect(pulled).toBeLessThan(1000);
});
