import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { circuits } from "@gaugekit/circuits";
import { custom } from "@gaugekit/code-custom";
import { createKit, createRandom, createShot } from "@gaugekit/core";
import { decoders } from "@gaugekit/decoders";
import { matching } from "@gaugekit/matching";
import { noise } from "@gaugekit/noise";
import { describe, expect, test } from "vitest";
import { cliOutput, expectRefusal, scratchFolder } from "./support/index.js";
import { buildRow, kit as families, nameOf, rows } from "./surfaces/reference-codes.js";

const kit = createKit([custom, decoders, matching, noise, circuits]);
const fromGauge = ({ gauge }) => kit.code("custom", { options: { gauge: gauge.generators.toStrings() } });

function toFile({ n, gauge: { generators, stabilizers, logicals } }) {
  return { n, gauge: generators.toStrings(), stabilizers: stabilizers.toStrings(), logicals: logicals.toStrings() };
}

function failures(chain, code, model, shots) {
  const decoder = kit.decoder(chain, code, model);
  const shot = createShot(decoder.noisyCode);
  const random = createRandom("custom codes");
  const fails = () => {
    decoder.noisyCode.sample(random, shot);
    return !decoder.predict(shot.detectors).equals(shot.observables);
  };
  return Array.from({ length: shots }).filter(fails).length;
}

describe("a built-in code as a custom one", () => {
  for (const row of rows.filter(({ n }) => n < 700)) {
    test(`${nameOf(row)} reads back the same, and its gauge generators alone give the same group`, () => {
      const code = buildRow(row);
      expect(toFile(kit.code("custom", { options: toFile(code) }))).toEqual(toFile(code));
      const derived = fromGauge(code);
      expect([derived.n, derived.k, derived.r]).toEqual([row.n, row.k, row.r]);
      expect([...derived.gauge.stabilizers].every(code.gauge.contains)).toBe(true);
      expect([...code.gauge.stabilizers].every(derived.gauge.contains)).toBe(true);
    });
  }

  test.each([
    ["tscc", "square-hexagon-dodecagon", 4],
    ["tscc", "honeycomb", 6],
    ["five-squares", "triangular", 4],
  ])("%s on %s %i gets the checks of every face from its gauge generators", (family, lattice, size) => {
    const code = families.code(family, { lattice, size });
    expect(fromGauge(code).gauge.stabilizers.length).toBe(code.gauge.stabilizers.length);
  });

  test.each([
    ["tscc", 6, 0.03],
    ["five-squares", 6, 0.03],
    ["subsystem-surface", 8, 0.08],
  ])("%s decodes as well from its gauge generators alone", (family, size, p) => {
    const code = families.code(family, { size });
    const model = kit.noise("depolarizing", p);
    const derived = fromGauge(code);
    const limit = 1.1 * failures("symmetry", code, model, 5000);
    expect(failures("symmetry", derived, model, 5000)).toBeLessThan(limit);
    expect(failures("bp-osd", derived, model, 500)).toBeLessThan(limit / 10);
  });
});

test("bp-osd decodes noisy rounds at least as well as matching", () => {
  const code = families.code("subsystem-surface", { size: 3 });
  const model = kit.noise("measurement", 0.01);
  const matched = failures("symmetry", code, model, 500);
  expect(matched).toBeGreaterThan(10);
  expect(failures("bp-osd", code, model, 500)).toBeLessThanOrEqual(matched);
});

describe("--code-file", () => {
  const folder = scratchFolder();
  const save = (name, text) => {
    writeFileSync(join(folder, name), text);
    return ["custom", "--code-file", join(folder, name)];
  };

  test("reads what export writes", () => {
    const exported = cliOutput(["export", "tscc", "--size", "2", "--format", "json"]);
    expect(cliOutput(["export", ...save("tscc.json", exported), "--format", "json"])).toBe(exported);
  });

  test("gives a non-CSS code a distance and a decoder", () => {
    const code = save("five.json", '{ "gauge": ["XZZXI", "IXZZX", "XIXZZ", "ZXIXZ"] }');
    const info = JSON.parse(cliOutput(["info", ...code, "--distance", "--json"]));
    expect(info).toMatchObject({ n: 5, k: 1, r: 0, distance: { lower: 3, upper: 3 } });
    expect(cliOutput(["decode", ...code, "--p", "0.01"], { input: "0001\n1111\n" })).toBe("X0\nY3\n");
  });

  test("names the file and the operator at fault", () => {
    expectRefusal(["info", ...save("bad.json", '{ "gauge": ["XX", "ZQ"] }')], /bad\.json.*Gauge generator 1/);
  });
});
