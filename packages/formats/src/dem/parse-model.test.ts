import { expect, test } from "vitest";
import { parseDem, parseDemFaults } from "../index.js";
import { describeModel, rowsOf } from "../testing/models.js";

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
