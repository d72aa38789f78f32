import { describe, expect, test } from "vitest";
import { Bits } from "../algebra/bits.js";
import { Pauli } from "../algebra/pauli.js";
import { NotApplicableError } from "../errors.js";
import { baconShorGenerators, ringCode, silence } from "../testing/codes.js";
import { CORE_RANGE } from "../version.js";
import { createKit } from "./kit.js";

const plugin = (id, parts = {}) => ({ id, core: CORE_RANGE, ...parts });
const named = (name, parts) => ({ name, summary: name, ...parts });
const kitOf = (...decoders) => createKit([plugin("test", { decoders })]);

const baconShor = named("bacon-shor", {
  options: { type: "object", properties: { margin: { type: "integer", minimum: 0, default: 0 } } },
  build: ({ size, options }) => ({
    n: (size + options.margin) ** 2,
    generators: baconShorGenerators(size + options.margin),
  }),
});

describe("codes", () => {
  const kit = createKit([plugin("codes", { families: [baconShor] })]);

  test("options reach the family, and the spec rebuilds the code", () => {
    const code = kit.code("bacon-shor", { size: 2, options: { margin: 1 } });
    expect(code.n).toBe(9);
    expect(kit.code(code.spec.family, code.spec).gauge.stabilizers).toEqual(code.gauge.stabilizers);
    expect(kit.codeSpec("bacon-shor", { size: 2 })).toEqual({ family: "bacon-shor", size: 2, options: { margin: 0 } });
  });

  test.each([
    ["bacon-shore", { size: 2 }, /Did you mean "bacon-shor"/],
    ["bacon-shor", {}, /needs a size/],
    ["bacon-shor", { size: 1.5 }, /whole number/],
    ["bacon-shor", { size: 2, lattice: "square" }, /not built on a lattice/],
    ["bacon-shor", { size: 2, margin: 1 }, /no setting "margin"/],
    ["bacon-shor", { size: 2, options: { margins: 1 } }, /no option "margins". Did you mean "margin"/],
    ["bacon-shor", { size: 2, options: { margin: -1 } }, /margin must be >= 0, not -1/],
  ])("refuses %s %j", (family, request, message) => {
    expect(() => kit.code(family, request)).toThrow(message);
  });
});

describe("plugins", () => {
  test.each([
    [[plugin("a"), plugin("a")], /Two plugins have the id "a"/],
    [[plugin("a", { core: ">=99" })], /"a" needs @gaugekit\/core >=99/],
    [[plugin("a", { familys: [] })], /"a" has a bad manifest.*familys/],
    [[plugin("a", { families: [named("x")] })], /family x has no build function/],
    [[plugin("a", { families: [baconShor] }), plugin("b", { families: [baconShor] })], /"a" and "b" both define/],
  ])("refuses the set %#", (plugins, message) => {
    expect(() => createKit(plugins)).toThrow(message);
  });

  test("an included plugin is added once, and a factory gets the host", () => {
    const shared = plugin("shared");
    const kit = createKit([
      plugin("a", { includes: [shared] }),
      (host) => host.definePlugin(plugin("b", { includes: [shared] })),
    ]);
    expect(kit.plugins.map(({ id }) => id)).toEqual(["a", "b", "shared"]);
  });

  test("a crash in a plugin names it", () => {
    const kit = createKit([plugin("shaky", { families: [named("x", { build: () => null.n })] })]);
    expect(() => kit.code("x", { size: 1 })).toThrow(/The plugin "shaky" failed in x/);
  });
});

describe("decoders", () => {
  const code = ringCode();
  const idle = named("idle", { compile: () => ({ correct() {} }) });

  test("one that only predicts still gives a correction in its class", () => {
    const error = Pauli.parse("X1*Z0", 3);
    const oracle = named("oracle", { compile: () => ({ predict: (_, out) => code.observables(error, out) }) });
    const correction = kitOf(oracle).decoder("oracle", code, silence).decode(code.syndrome(error));
    expect(code.gauge.contains(correction.times(error))).toBe(true);
  });

  test("a wrong correction, an impossible syndrome and a wrong length are told apart", () => {
    const decoder = kitOf(idle).decoder("idle", code, silence);
    expect(() => decoder.predict(Bits.parse("110"))).toThrow(/idle gave a correction whose syndrome/);
    expect(() => decoder.decode(Bits.parse("100"))).toThrow(/No error can cause/);
    expect(() => decoder.decode(Bits.parse("10"))).toThrow(/has 2 bits/);
  });

  test("the default is the most preferred one that applies", () => {
    const compile = () => {
      throw new NotApplicableError("Not here.");
    };
    const picky = named("picky", { preference: 2, compile });
    expect(kitOf({ ...idle, preference: 1 }, picky).decoder("default", code, silence).chain).toBe("idle");
    expect(() => kitOf(picky).decoder("default", code, silence)).toThrow(/No default decoder applies.*Not here/);
  });

  test("a chain takes its defaults, and names the link that does not fit", () => {
    const needing = (kind, fallback) => ({ needs: { kind, default: fallback } });
    const kit = createKit([
      plugin("chain", {
        decoders: [{ ...idle, ...needing("colour-code", "middle") }],
        baseDecoders: [
          named("middle", { solves: "colour-code", ...needing("matching-graph", "last"), compile() {} }),
          named("last", { solves: "matching-graph", compile() {} }),
        ],
      }),
    ]);
    const chainOf = (chain, options) => kit.decoder(chain, code, silence, options).chain;
    expect(chainOf("idle")).toBe("idle:middle:last");
    expect(chainOf(["idle", "middle", { name: "mine", compile() {} }])).toBe("idle:middle:mine");
    expect(() => chainOf("idle:last")).toThrow(/last does not fit after idle.*Choose from: middle/);
    expect(() => chainOf("idle:middle:last:last")).toThrow(/takes no base decoder/);
    expect(() => chainOf("last")).toThrow(/last is a base decoder/);
    expect(() => chainOf("idle", { other: {} })).toThrow(/no link of idle:middle:last/);
  });
});
