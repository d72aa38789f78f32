import { expect, test } from "vitest";
import { failuresOf, familyOf, projectingDecoder, SQUARE, skipsOf } from "../testing/plugins.js";

const families = [familyOf(() => SQUARE)];
const failuresWith = (decoder) => Object.keys(failuresOf({ families, decoders: [decoder] }));

function altered(change) {
  const sound = projectingDecoder();
  return { ...sound, compile: (noisyCode, base) => change(sound.compile(noisyCode, base), noisyCode.code) };
}

test("passes a sound decoder", () => {
  expect(failuresWith(projectingDecoder())).toEqual([]);
});

test("catches a projection that loses defects", () => {
  const decoder = projectingDecoder((projection) => ({ ...projection, project: (_, defects) => defects.clear() }));
  expect(failuresWith(decoder)).toEqual(["projections agree with the syndrome", "corrections agree with the syndrome"]);
});

test("catches a wrong lift of an edge that the matcher never picks", () => {
  const decoder = projectingDecoder((projection) => ({
    ...projection,
    lift(solution, correction) {
      solution.set(1, false);
      projection.lift(solution, correction);
    },
  }));
  expect(failuresWith(decoder)).toEqual(["projections agree with the syndrome"]);
});

test("catches a correction with another syndrome", () => {
  expect(failuresWith({ name: "idle", summary: "", compile: () => ({ correct() {} }) })).toEqual([
    "corrections agree with the syndrome",
  ]);
});

test("catches a prediction that is not the correction's", () => {
  expect(
    failuresWith(altered((compiled) => ({ ...compiled, predict: (_, observables) => observables.clear() }))),
  ).toEqual(["predictions"]);
});

test("catches a decoder that remembers earlier shots", () => {
  const decoder = altered((compiled, code) => {
    let last = false;
    return {
      correct(syndrome, correction) {
        compiled.correct(syndrome, correction);
        if (last) correction.multiplyBy(code.gauge.generators.at(0));
        last = !syndrome.isZero();
      },
    };
  });
  expect(failuresWith(decoder)).toEqual(["determinism"]);
});

test("catches a crash on another family's code, and a default that does not fit", () => {
  expect(failuresWith({ name: "rash", summary: "", compile: ({ code }) => code.structure.faces })).toEqual([
    "compiling",
  ]);
  const needs = { kind: "matching-graph", default: "restriction" };
  expect(failuresWith({ ...projectingDecoder(), needs })).toEqual(["default base decoder"]);
});

test("says when a decoder takes no code at hand", () => {
  expect(skipsOf({ decoders: [projectingDecoder()] })).toEqual([
    expect.stringMatching(/refuses every code.*only its own family/),
  ]);
});
