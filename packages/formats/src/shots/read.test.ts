import { describe, expect, test } from "vitest";
import { readShots, SHOT_FORMATS } from "../index.js";
import { inPieces, randomShots, readAll, writeAll } from "../testing/shots.js";

const small = { detectors: 3, observables: 1 };

describe.each(SHOT_FORMATS)("%s", (format) => {
  test.each([
    [1, 0],
    [0, 9],
    [31, 2],
    [32, 32],
    [61, 70],
    [254, 1],
    [510, 0],
  ])("reads back %i detectors and %i observables, however the chunks fall", async (detectors, observables) => {
    const layout = { detectors, observables };
    const shots = randomShots(128, layout);
    const bytes = await writeAll(shots, format, layout);
    for (const size of [13, bytes.length]) expect(await readAll(inPieces(bytes, size), format, layout)).toEqual(shots);
  });

  test("reads no shots from an empty file", async () => {
    expect(await readAll([], format, small)).toEqual([]);
  });

  test("takes only the input that it needs, and closes its source when left", async () => {
    const chunk = await writeAll(randomShots(64, small), format, small);
    const seen = { pulled: 0, closed: false, shots: 0 };
    function* endless() {
      try {
        for (; ; seen.pulled++) yield chunk;
      } finally {
        seen.closed = true;
      }
    }
    for await (const _ of readShots(endless(), format, small)) if (++seen.shots === 64 * 3) break;
    expect(seen).toEqual({ pulled: 2, closed: true, shots: 192 });
  });
});

describe.each([
  ["01", "1001\n0000\n0110\n"],
  ["hits", "0,3\n\n1,2\n"],
  ["dets", "shot D0 L0\nshot\nshot D1 D2\n"],
])("%s as people save it", (format, text) => {
  const expected = ["100|1", "000|0", "011|0"];
  const utf16 = (content) => Buffer.from(content, "utf16le");

  test.each([
    ["a byte-order mark", Buffer.from(`\uFEFF${text}`)],
    ["CRLF", Buffer.from(text.replaceAll("\n", "\r\n"))],
    ["CR", Buffer.from(text.replaceAll("\n", "\r"))],
    ["CR CR LF", Buffer.from(text.replaceAll("\n", "\r\r\n"))],
    ["stray spaces", Buffer.from(text.replaceAll(" ", " \t").replaceAll(",", " , ").replaceAll("\n", " \n "))],
    ["UTF-16LE", utf16(`\uFEFF${text.replaceAll("\n", "\r\n")}`)],
    ["UTF-16BE without a mark", utf16(text).swap16()],
  ])("with %s", async (_, bytes) => {
    for (const size of [1, 2, 5, 999]) expect(await readAll(inPieces(bytes, size), format, small)).toEqual(expected);
  });

  test("a blank line is a shot only in hits", async () => {
    const blank = format === "hits" ? ["000|0"] : [];
    expect(await readAll(`\n${text}\n`, format, small)).toEqual([...blank, ...expected, ...blank]);
  });
});

test("01 needs no last line end, and a blank line is a shot of no bits", async () => {
  expect(await readAll("1001", "01", small)).toEqual(["100|1"]);
  expect(await readAll("\n\n", "01", {})).toEqual(["|", "|"]);
});

test("a shot knows its place", async () => {
  const places = [];
  for await (const shot of readShots([Buffer.from("\n1001\n\n0000")], "01", small, "a.01")) places.push(shot.place());
  expect(places).toEqual(["a.01, shot 0 (line 2)", "a.01, shot 1 (line 4)"]);
});

test("a hit that is given twice cancels", async () => {
  expect(await readAll("1,2,1\n", "hits", small)).toEqual(["001|0"]);
});

test.each([
  [
    "01",
    small,
    "1001\n\n10",
    /shot 1 \(line 3\): the line has 2 bits, but a shot has 3 detectors and 1 observable.*cut/,
  ],
  ["01", small, "10011\n", /shot 0 .*5 bits/],
  ["01", small, "1001\n1021\n", /shot 1 .*expected 0 or 1, but found "21"/],
  ["hits", small, "1\n4\n", /shot 1 .*no bit 4/],
  ["hits", small, "1,\n", /expected a bit's position/],
  ["hits", small, "1 2\n", /found "1 2"/],
  ["hits", small, "0001\n", /Is the format hits/],
  ["hits", small, "1\n2", /shot 1 .*cut off/],
  ["dets", small, "shot\nshot D1", /shot 1 .*cut off/],
  ["dets", small, "shot D3\n", /no D3/],
  ["dets", { detectors: 3 }, "shot L0\n", /no L0 in a shot of 3 detectors/],
  ["dets", small, "shot M0\n", /found "M0"/],
  ["dets", small, "shot D1 D1\n", /D1 is given twice/],
  ["dets", small, "D1\n", /expected "shot"/],
  ["b8", { detectors: 16 }, [1, 2, 3], /shot 1: only 1 of the 2 bytes.*cut off/],
  ["b8", small, [1, 16], /shot 1: a bit past the end/],
  ["b8", {}, [0], /no bits/],
  ["b8", { detectors: 8 }, "00100000\n", /Read it as 01/],
  ["b8", { detectors: 8 }, "shot D1\n", /Read it as dets/],
  ["r8", small, [4, 1], /shot 1: .*cut off/],
  ["r8", small, [2, 2], /shot 0: a run goes past/],
  ["ptb64", small, Array(40).fill(0), /shot 64: only 8 of the 32 bytes/],
  ["b9", small, "", /Did you mean "b8"/],
  ["01", { detectors: -1 }, "", /whole number/],
  ["01", { detectors: 1e12 }, "", /past the limit/],
])("refuses bad %s (%#)", async (format, layout, data, message) => {
  await expect(readAll([Buffer.from(data)], format, layout)).rejects.toThrow(message);
});

test("refuses a line that never ends", async () => {
  function* zeros() {
    for (;;) yield Buffer.alloc(1000, "0");
  }
  await expect(readAll(zeros(), "01", small)).rejects.toMatchObject({ code: "limit" });
});

test("refuses a source of strings", async () => {
  await expect(readAll(["1001\n"], "01", small)).rejects.toThrow(/Uint8Arrays/);
});
