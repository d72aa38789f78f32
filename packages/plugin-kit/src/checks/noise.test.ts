import { createRandom } from "@gaugekit/core";
import { bitFlip, depolarizing, erasure } from "@gaugekit/noise";
import { expect, test } from "vitest";
import { failuresOf } from "../testing/plugins.js";

const SAMPLES = "samples agree with the fault model";

function failuresWith(change, model = depolarizing) {
  const create = (p) => ({
    spec: { name: "trial", p },
    apply: (code) => ({ ...model(p).apply(code), ...change(p, code) }),
  });
  return Object.keys(failuresOf({ noiseModels: [{ name: "trial", summary: "", create }] }));
}

test("passes a sound model", () => {
  expect(failuresWith(() => ({}))).toEqual([]);
});

test.each([
  ["at another rate", (p, code) => ({ sample: depolarizing(1.5 * p).apply(code).sample })],
  ["of another kind", (p, code) => ({ sample: bitFlip(p).apply(code).sample })],
])("catches samples %s", (_, change) => {
  expect(failuresWith(change)).toEqual([SAMPLES]);
});

test("catches erasures without their heralds", () => {
  const silent = (p, code) => {
    const { sample } = erasure(p).apply(code);
    return {
      sample(random, shot) {
        sample(random, shot);
        shot.erasures.clear();
      },
    };
  };
  expect(failuresWith(silent, erasure)).toEqual([SAMPLES]);
});

test("catches a sampler with randomness of its own", () => {
  const own = createRandom(1);
  const wayward = (p, code) => {
    const { sample } = depolarizing(p).apply(code);
    return { sample: (_, shot) => sample(own, shot) };
  };
  expect(failuresWith(wayward)).toEqual(["determinism"]);
});

test("catches an error that is not the one behind the detectors", () => {
  const forgetful = (p, code) => {
    const { sample } = depolarizing(p).apply(code);
    return {
      sample(random, shot) {
        sample(random, shot);
        shot.error.bits.clear();
      },
    };
  };
  expect(failuresWith(forgetful)).toEqual(["syndromes"]);
});

test("catches fault operators that flip something else", () => {
  expect(failuresWith((_, code) => ({ faultOperators: () => code.gauge.generators }))).toEqual(["fault model"]);
});
