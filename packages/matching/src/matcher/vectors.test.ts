import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { Bits } from "@gaugekit/core";
import { parseDem } from "@gaugekit/formats";
import { expect, test } from "vitest";
import { createMatcher } from "./matcher.js";

function decodeFixture(name, options) {
  const fixture = JSON.parse(gunzipSync(readFileSync(new URL(`../../fixtures/${name}.json.gz`, import.meta.url))));
  const matcher = createMatcher(parseDem(fixture.model), options);
  const [detectors, observables] = [new Bits(matcher.detectorCount), new Bits(matcher.observableCount)];
  return fixture.shots.map((hex, shot) => {
    new Uint8Array(detectors.words.buffer).set(Buffer.from(hex, "hex"));
    const weight = matcher.predictWithWeight(detectors, observables);
    const withWeight = observables.toString();
    matcher.predict(detectors, observables);
    expect(observables.toString()).toBe(withWeight);
    return { weight, optimal: fixture.weights[shot], isMistake: withWeight !== fixture.observables[shot] };
  });
}

const mistakesOf = (shots) => shots.filter((shot) => shot.isMistake).length;

test.each(["surface-circuit-5-p0.005", "tscc-16-p0.04", "subsystem-surface-24-p0.09"])("%s", (name) => {
  const plain = decodeFixture(name);
  const correlated = decodeFixture(name, { correlated: true });
  for (const { weight, optimal } of plain) expect(Math.abs(weight - optimal)).toBeLessThanOrEqual(1e-6 * optimal);
  for (const { weight, optimal } of correlated) expect(weight).toBeGreaterThanOrEqual((1 - 1e-6) * optimal);
  expect(mistakesOf(correlated)).toBeLessThan(mistakesOf(plain));
});

test("correlated matching is within two standard deviations of PyMatching's 14 mistakes", () => {
  const shots = decodeFixture("surface-circuit-5-p0.005", { correlated: true });
  expect(mistakesOf(shots)).toBeLessThanOrEqual(14 + 2 * Math.sqrt(14));
});
