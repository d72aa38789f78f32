import { NoSolutionError } from "@gaugekit/core";
import { expect, test } from "vitest";
import { countMistakes, predictShots, readShots } from "./index.js";

/** Predicts the first detector, and finds no solution when both fire. */
const predictor = {
  observableCount: 1,
  predict(detectors, observables) {
    if (detectors.count() === 2) throw new NoSolutionError("odd");
    observables.set(0, detectors.get(0));
  },
};

const events = (text, observables = 0) => readShots([Buffer.from(text)], "01", { detectors: 2, observables }, "events");
const truths = (text) => readShots([Buffer.from(text)], "01", { observables: 1 }, "truths");

test("predicts each shot, and names one with no solution", async () => {
  const seen = [];
  const run = async () => {
    for await (const shot of predictShots(predictor, events("10\n01\n\n11\n")))
      seen.push(`${shot.detectors} ${shot.observables}`);
  };
  await expect(run()).rejects.toThrow(/^events, shot 2 \(line 4\): no solution/);
  expect(seen).toEqual(["10 1", "01 0"]);
});

test("counts against appended or separate observables", async () => {
  const expected = { mistakes: 1, shots: 3 };
  expect(await countMistakes(predictor, events("101\n011\n000\n", 1))).toEqual(expected);
  expect(await countMistakes(predictor, events("10\n01\n00\n"), truths("1\n1\n0\n"))).toEqual(expected);
});

test.each([
  [events("10\n01\n"), truths("1\n"), /events, shot 1 .*ran out after 1 shot/],
  [events("10\n"), truths("1\n0\n"), /truths, shot 1 .*ran out after 1 shot/],
  [events("100\n", 1), truths("1\n"), /differ from those of truths, shot 0/],
  [events("10\n"), undefined, /0 observables, but the model has 1/],
])("refuses observables that are not the shots' own (%#)", async (shots, actual, message) => {
  await expect(countMistakes(predictor, shots, actual)).rejects.toThrow(message);
});
