import { NotApplicableError } from "@gaugekit/core";
import { expect, test } from "vitest";
import { checkPlugin } from "../index.js";

function reportOn(layers) {
  const build = (code) => {
    if (code.spec.family !== "square") throw new NotApplicableError("It is for the square.");
    return { layers, derive: true };
  };
  const square = () => ({ n: 4, generators: ["XXII", "IIXX", "ZIZI", "IZIZ"] });
  const families = [{ name: "square", summary: "", sized: false, build: square }];
  const { results } = checkPlugin({
    id: "mine",
    core: "^0.1.0",
    families,
    schedules: [{ name: "mine", summary: "", build }],
  });
  return results.filter(({ subject }) => subject === "schedule mine");
}

test("passes a registered schedule that is sound", () => {
  expect(
    reportOn([
      [0, 1],
      [0, 1],
      [2, 3],
    ]),
  ).toMatchObject([{ status: "passed" }]);
});

test("catches a layer that does not commute", () => {
  expect(
    reportOn([
      [0, 2],
      [1, 3],
    ]),
  ).toMatchObject([{ status: "failed", detail: expect.stringMatching(/layer 0/i) }]);
});
