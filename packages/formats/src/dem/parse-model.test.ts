import { createRandom } from "@gaugekit/core";
import { unfold } from "@gaugekit/core/internal/faults/folded-model";
import { expect, test } from "vitest";
import { parseDecodingModel, parseDem, parseDemFaults, parseDemInstructions } from "../index.js";
import { describeModel, rowsOf } from "../testing/models.js";
import { ModelReader } from "./model-reader.js";

const read = (text) => describeModel(parseDem(text, "m.dem"));

test("expands nested repeats under the running offset", () => {
  const text = `
    repeat 2 {
      repeat 2 {
        error(0.25) D0 D1 ^ D2 L1
        shift_detectors(1, 0.5) 1
      }
      shift_detectors 10
    }
    error(1) D0
  `;
  expect(read(text)).toEqual({
    counts: [25, 2],
    faults: [
      "0.25: D0 D1 ^ D2 L1",
      "0.25: D1 D2 ^ D3 L1",
      "0.25: D12 D13 ^ D14 L1",
      "0.25: D13 D14 ^ D15 L1",
      "1: D24",
    ],
  });
});

test.each([
  ["", [0, 0]],
  ["detector(1, 2) D4 D7\nlogical_observable L2 L0", [8, 3]],
  ["error(0) D1\nshift_detectors 100", [2, 0]],
  ["repeat 3 {\nshift_detectors 2\ndetector D1\nshift_detectors 1\n}", [10, 0]],
  ["repeat 0 {\nerror(0.1) D5 L5\n}", [0, 0]],
  ["error(0.1) D9 D9 L3 L3", [10, 4]],
])("counts what %j declares", (text, counts) => {
  expect(read(text).counts).toEqual(counts);
});

test("takes any case, tags, comments, marks and line ends", () => {
  const text = "\uFEFF# é\r\n\r\n\tERROR[a#b)\\C]( +.5e-1 )\td1  l0#c\rRepeat[x] 1{ # y\nerror(1.) D0\n} # z";
  expect(read(text).faults).toEqual(["0.05: D1 L0", "1: D0"]);
});

test("repeated targets cancel before a part is judged", () => {
  expect(read("error(0.1) D3 D1 D2 D1 L0 L0").faults).toEqual(["0.1: D2 D3"]);
});

test("whole faults may flip any number of detectors, and their parts add up", () => {
  const model = parseDemFaults("error(0.1) D0 D1 D2 L0 ^ D2 D3 L0 L1\nerror(0.2)\n");
  expect([...model.probabilities]).toEqual([0.1, 0.2]);
  expect(rowsOf(model.detectors)).toEqual([[0, 1, 3], []]);
  expect(rowsOf(model.observables)).toEqual([[1], []]);
});

test.each([
  ["error(0.1) D0 D1 D2", /flips 3 detectors/],
  ["error(0.1) D0 ^ D1 D2 D3 D4", /flips 4 detectors/],
  ["error(0.1", /never closed.*cut off/],
  ["error[ta", /never closed.*cut off/],
  ["error(0.1) D", /cut off/],
  ["error(0.1) D0 ^", /cut off/],
  ["repeat 5", /cut off/],
  ["repeat 5 {\nerror(0.1) D0\n", /never closed/],
  ["detector(1, 2)", /cut off/],
  ["erro", /Did you mean "error"/],
  ["CX 0 1", /analyze_errors/],
  ["}", /closes no repeat/],
  ["error D0", /one probability/],
  ["error(0,1) D0", /one probability/],
  ["error(1.5) D0", /from 0 to 1/],
  ["error(-0.1) D0", /from 0 to 1/],
  ["error(0x1) D0", /decimal/],
  ["detector(1e999) D0", /finite/],
  ["error(0.1) ^ D0", /target before/],
  ["error(0.1) D0 ^ ^ D1", /target before/],
  ["error(0.1) D0D1", /a space/],
  ["error(0.1) D-1", /whole number/],
  ["error(0.1) 5", /a target/],
  ["error[\\x](0.1) D0", /escapes/],
  ["detector L0", /such as D0/],
  ["shift_detectors 1 2", /end of the line/],
])("refuses %j and names its line", (text, message) => {
  expect(() => read(`# first\n${text}`)).toThrow(message);
  expect(() => read(`# first\n${text}`)).toThrow(/^m\.dem, line 2: /);
});

test.each([
  ["repeat 1000000000000 {\nerror(0.1) D0\n}", /line 1: this repeat .* instructions/],
  ["repeat 1000000000000 {\n}", /instructions/],
  ["repeat 9999 {\nrepeat 9999 {\nerror(0.1) D0\n}\n}", /line 1: .* instructions/],
  [`repeat 1000000 {\nerror(0.1)${" D0".repeat(201)}\n}`, /targets/],
  ["repeat 9 {\nshift_detectors 1000000\ndetector D0\n}", /9000001 detectors/],
  ["error(0.1) D4294967296", /detectors/],
  ["error(0.1) L99999999", /observables/],
  [`error(0.1) D${"9".repeat(400)}`, /2\^53/],
  ["repeat 1 {\n".repeat(100_000), /line 65: .*nested/],
])("refuses a model past a limit (%#)", (text, message) => {
  expect(() => read(text)).toThrow(expect.objectContaining({ code: "limit", message: expect.stringMatching(message) }));
});

test("a decoding model keeps parts of any size, and coordinates under their shifts", () => {
  const model = parseDecodingModel(`
    error(0.1) D0 D1 D2 ^ D2 D3 L0
    detector(7) D0
    repeat 2 {
      shift_detectors(1, 10, 100) 1
      detector(0.5, 2) D0
    }
    detector(9, 9) D0
  `);
  expect(describeModel(model.splits()).faults).toEqual(["0.1: D0 D1 D2 ^ D2 D3 L0"]);
  expect(rowsOf(model.faults().detectors)).toEqual([[0, 1, 3]]);
  expect([0, 1, 2, 3].map(model.coordinatesOf)).toEqual([[7], [1.5, 12], [2.5, 22], []]);
});

function randomLines(random, depth) {
  const below = (count) => random.below(count);
  const some = (most, make) => Array.from({ length: 1 + below(most) }, make);
  const part = () => some(3, () => (below(4) ? `D${below(12)}` : `L${below(3)}`)).join(below(9) ? " " : "\t");
  return some(6, () => {
    const kind = below(8);
    if (kind === 0) return `shift_detectors ${below(4)}`;
    if (kind === 1 && depth < 3) return [`repeat ${below(4)} {`, ...randomLines(random, depth + 1), "}"];
    if (kind === 2) return ["", "# é 😀", "error(0.5)"][below(3)];
    return `  error(${[0.125, 1e-7, random.float()][below(3)]}) ${some(3, part).join(" ^ ")}`;
  }).flat();
}

/** Expands the instructions as objects, which shares nothing with the flat arrays or the quick way through a line. */
function expand(instructions, state = { offset: 0, faults: [] }) {
  const odd = (list) => [...new Set(list)].filter((a) => list.filter((b) => a === b).length % 2).sort((a, b) => a - b);
  for (const { type, count, body, shift, probability, parts } of instructions) {
    if (type === "repeat") for (let pass = 0; pass < count; pass++) expand(body, state);
    if (type === "shift_detectors") state.offset += shift;
    if (type !== "error") continue;
    const words = parts.map(({ detectors, observables }) =>
      [...odd(detectors).map((at) => `D${at + state.offset}`), ...odd(observables).map((at) => `L${at}`)].join(" "),
    );
    state.faults.push(`${probability}: ${words.join(" ^ ")}`);
  }
  return state.faults;
}

test("random models read alike in any encoding, with any line ends, in chunks of any size", () => {
  const random = createRandom(5);
  for (let trial = 0; trial < 240; trial++) {
    const lines = randomLines(random, 0);
    const text = `${trial % 5 === 0 ? "\uFEFF" : ""}#${["", ...lines].join(["\n", "\r\n", "\r", "\r\r\n"][trial % 4])}`;
    const bytes = Buffer.from(text, trial % 3 === 0 ? "utf16le" : "utf8");
    function readBytes(bytes) {
      const reader = new ModelReader("m.dem", false);
      const size = [1, 2, 7, 50, 999, 3, 11][trial % 7];
      for (let at = 0; at < bytes.length; at += size) reader.push(bytes.subarray(at, at + size));
      return describeModel(unfold(reader.end())).faults;
    }
    expect(readBytes(bytes)).toEqual(expand(parseDemInstructions(lines.join("\n"))));
    const spoiled = Buffer.concat([bytes, Buffer.from("\r\n?", trial % 3 === 0 ? "utf16le" : "utf8")]);
    if (lines.at(-1) !== "") expect(() => readBytes(spoiled)).toThrow(`line ${lines.length + 2}:`);
  }
});

test("a repeat block is stored once", () => {
  const reader = new ModelReader("m.dem", true);
  reader.push(Buffer.from("repeat 4000000 {\nerror(0.1) D0 D1\nshift_detectors 1\n}\n"));
  const model = reader.end();
  expect([model.probabilities.length, model.detectorCount]).toEqual([1, 4_000_001]);
});
