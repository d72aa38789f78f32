import { expect, test } from "vitest";
import { formatDemInstructions, parseDemInstructions } from "../index.js";

test("keeps tags, coordinates, comments, repeats and every digit", () => {
  const text = `# a model
error[a\\C\\B\\n\\r#](0.30000000000000004) D1 D1 D2 D3 L0 ^ D0 # why
repeat[loop] 1000000000000 { # long
    detector(0.5, -2, 1e-300) D3
    repeat 0 {
    }
    shift_detectors(0, 1) 2
}
logical_observable[z] L4
`;
  const instructions = parseDemInstructions(text);
  expect(instructions[1]).toMatchObject({ tag: "a]\\\n\r#", comment: " why", line: 2 });
  expect(formatDemInstructions(instructions)).toBe(text);
});

test("gives each declared target its own line, as Stim needs", () => {
  expect(formatDemInstructions(parseDemInstructions("detector(1) D0 D1"))).toBe("detector(1) D0\ndetector(1) D1\n");
});

test("a comment stays a comment", () => {
  const text = formatDemInstructions([{ type: "logical_observable", observables: [0], comment: "a\nerror(1) D0" }]);
  expect(text).toBe("logical_observable L0 #a\n#error(1) D0\n");
});

test.each([
  { type: "error", probability: Number.NaN, parts: [] },
  { type: "detector", coordinates: [Number.POSITIVE_INFINITY], detectors: [0] },
  { type: "shift_detectors", coordinates: [], shift: -1 },
  { type: "errror" },
])("refuses to write a $type that could not be read", (instruction) => {
  expect(() => formatDemInstructions([instruction])).toThrow(expect.objectContaining({ code: "bad-input" }));
});
