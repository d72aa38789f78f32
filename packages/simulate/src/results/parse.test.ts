import { isGaugekitError } from "@gaugekit/core";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { HEADER, line, segment, TASK } from "../testing/rows.js";
import { parseResults } from "./parse.js";

const parse = (content: string | Uint8Array) => parseResults(Buffer.from(content), "r.csv");
const CLEAN = `${HEADER}\n${line(0, 10)}\n${line(10, 25)}\n`;

describe("parseResults", () => {
  it("reads sinter's padded rows, with Python's JSON and without custom counts", () => {
    const header = "     shots,    errors,  discards, seconds,decoder,strong_id,json_metadata";
    const { rows } = parse(
      `${header}\n  1000,  42,   0, 0.125,pymatching,9c,"{""b"":Infinity,""s"":""NaN""}"\n5,1,0,1,x,9d,null`,
    );
    expect(rows).toMatchObject([
      { shots: 1000, errors: 42, seconds: 0.125, metadata: { b: "Infinity", s: "NaN" }, segments: [] },
      { shots: 5, metadata: {} },
    ]);
  });

  it("reads files that were joined, whatever each one's delimiter", () => {
    const other = `\uFEFFsep=;\r\n${HEADER.replaceAll(",", ";")}\r\n;;;\r\n${line(25, 30, 7, ";").replace("0.0000", "0,5")}`;
    const { rows, header } = parse(CLEAN + other);
    expect(rows).toMatchObject([{ ...TASK, segments: [segment(0, 10)] }, { shots: 15 }, { shots: 5, seconds: 0.5 }]);
    expect(header?.delimiter).toBe(";");
  });

  it.each(["utf8", "utf16le"] as const)("keeps just the whole rows of a %s file cut at any byte", (encoding) => {
    const bytes = Buffer.from(CLEAN, encoding);
    const width = bytes.length / CLEAN.length;
    const ends = [...CLEAN.matchAll(/\n/g)].map(({ index }) => width * index);
    for (let length = 2; length <= bytes.length; length++) {
      const { rows, intactBytes } = parse(bytes.subarray(0, length));
      const whole = ends.filter((end) => length === end || length >= end + width);
      expect(rows.length, `cut at ${length}`).toBe(Math.max(0, whole.length - 1));
      expect(intactBytes).toBe(Math.min(length, (whole.at(-1) ?? -width) + width));
    }
  });

  it("drops the zeros that a power cut leaves", () => {
    expect(parse(`${CLEAN}12,\0\0\0`).intactBytes).toBe(CLEAN.length);
  });

  it.each([
    ["shots,errors,seconds\n", /line 1: the header lacks the column discards/],
    [`Results\n${CLEAN}`, /line 1: a results file must start with the header/],
    [`${HEADER}\n${line(0, 10).slice(0, 60)}\n${line(10, 25)}\n`, /line 2: its quotes do not pair up/],
    [`${HEADER}\n1.23E+07,0,0,1,d,id,{},\n`, /line 2: shots must be a whole number.*spreadsheet/],
    [`${HEADER}\n5,6,0,1,d,id,{},`, /more than its 5 shots/],
    [`${HEADER}\n5,1,0,1,d,id,{,\n`, /json_metadata.* is not valid JSON/],
    [`${HEADER}\n5,1,0,1,d,id,{},"{""a"":1.5}"\n`, /JSON object of integers/],
    [`${CLEAN}see the other file`, /line 4: it has 1 fields/],
  ])("names what is wrong", (content, message) => {
    expect(() => parse(content)).toThrow(message);
  });

  it("meets any damage with rows or a message", () => {
    const damage = fc.array(fc.tuple(fc.nat(CLEAN.length - 1), fc.constantFrom(...Buffer.from('",;\n\r\0{}-9e \xff'))));
    const property = fc.property(damage, (changes) => {
      const bytes = Buffer.from(CLEAN);
      for (const [at, byte] of changes) bytes[at] = byte;
      try {
        return parse(bytes).rows.length <= 2;
      } catch (error) {
        return isGaugekitError(error);
      }
    });
    fc.assert(property, { seed: 3, numRuns: 1000 });
  });
});
