import { NotApplicableError } from "@gaugekit/core";
import { mwpm } from "@gaugekit/matching";
import { expect, test } from "vitest";
import { failuresOf, skipsOf } from "../testing/plugins.js";

const solving = (solves, compile) => ({ baseDecoders: [{ name: "trial", summary: "", solves, compile }] });
const wrapping = (change) => solving("matching-graph", (graph) => change(mwpm.compile(graph), graph));

test("passes a base decoder that offers only decode", () => {
  expect(failuresOf(wrapping((exact) => ({ decode: (defects, solution) => exact.decode(defects, solution) })))).toEqual(
    {},
  );
});

const adding = (exact) => ({
  decode(defects, solution) {
    const before = solution.clone();
    exact.decode(defects, solution);
    solution.xor(before);
  },
});
const consuming = (exact) => ({
  decode(defects, solution) {
    exact.decode(defects, solution);
    defects.clear();
  },
});
const forgiving = (exact) => ({
  decode(defects, solution) {
    try {
      exact.decode(defects, solution);
    } catch {}
  },
});
const unweighted = (_, graph) => mwpm.compile({ ...graph, weights: graph.weights.map(() => 1) });
const guessing = (exact) => ({ decode: exact.decode.bind(exact), predict: (_, observables) => observables.clear() });
let compiled = 0;
const drifting = (_, graph) => {
  const sign = compiled++ % 2 ? -1 : 1;
  const solver = mwpm.compile({
    ...graph,
    weights: graph.weights.map((weight) => (Number.isFinite(weight) ? sign * weight : weight)),
  });
  return { decode: solver.decode.bind(solver) };
};

test.each([
  ["solutions agree with the defects", adding, /overwrite/],
  ["solutions agree with the defects", consuming, /changes the defects/],
  ["solutions agree with the defects", unweighted, /Infinity/],
  ["impossible defects", forgiving, /NoSolutionError/],
  ["predict", guessing, /observables/],
  ["determinism", drifting, /chance/],
])("catches a fault in: %s (%#)", (check, change, message) => {
  expect(failuresOf(wrapping(change))).toEqual({ [check]: expect.stringMatching(message) });
});

test("catches a colour-code decoder that misses faces", () => {
  const failures = failuresOf(solving("colour-code", () => ({ decode: (_, solution) => solution.clear() })));
  expect(Object.keys(failures)).toEqual(["solutions agree with the defects"]);
});

test("says what was refused, and when a kind of problem cannot be posed", () => {
  const choosy = wrapping((exact, { weights }) => {
    if (weights.includes(0)) throw new NotApplicableError("No zeros.");
    return exact;
  });
  expect(skipsOf(choosy)).toEqual(["It refuses graphs with zero weights: No zeros."]);
  expect(skipsOf(solving("riddle", () => ({})))).toEqual(["No decoder at hand poses a riddle."]);
});

test("tries a new kind of problem through the decoder that poses it", () => {
  const decoders = [
    {
      name: "asker",
      summary: "",
      needs: { kind: "riddle", default: "trial" },
      compile: (_, base) => base.compile({ kind: "riddle" }),
    },
  ];
  const failures = failuresOf({ ...solving("riddle", () => ({ correct() {} })), decoders });
  expect(Object.keys(failures)).toEqual(["corrections agree with the syndrome"]);
});
