import { tscc } from "@gaugekit/code-tscc";
import { CORE_RANGE, createKit, Pauli } from "@gaugekit/core";
import { decoders } from "@gaugekit/decoders";
import { matching, mwpm } from "@gaugekit/matching";
import { depolarizing, noise } from "@gaugekit/noise";
import { describe, expect, test } from "vitest";
import { typeErrors } from "./examples/typescript.js";

const TYPED_APP = `
import { subsystemSurface } from "@gaugekit/code-subsystem-surface";
import { tscc } from "@gaugekit/code-tscc";
import { type BaseDecoder, type BaseDecoderDefinition, type ColourCode, createKit } from "@gaugekit/core";
import type { CheckedChain, FamilyDefinition, Host, Kit, MatchingGraph, OwnChain, Plugin } from "@gaugekit/core";
import { decoders } from "@gaugekit/decoders";
import { matching, mwpm, unionFind } from "@gaugekit/matching";
import { depolarizing, noise } from "@gaugekit/noise";

const kit = createKit([tscc, subsystemSurface, matching, decoders, noise]);
const code = kit.code("tscc", { lattice: "square-octagon", size: 8 });
const model = depolarizing(0.02);
declare const fromUser: string;
declare const forGraphs: BaseDecoder<MatchingGraph>;
declare const forColours: BaseDecoder<ColourCode>;
declare const mine: BaseDecoderDefinition<MatchingGraph, never, "mine">;
declare const untyped: Plugin;
declare const compass: FamilyDefinition & { name: "compass" };
const compassKit = createKit([(host: Host) => host.definePlugin({ id: "compass", core: "*", families: [compass] })]);
const extended = createKit([decoders, (host: Host) => host.definePlugin({ id: "mine", core: "*", baseDecoders: [mine] })]);
`;

const FITTING = [
  `kit.decoder("two-step:restriction:mwpm", code, model)`,
  `kit.decoder("two-step:projection", code, model)`,
  `kit.decoder("surface-projection:union-find", code, model)`,
  `kit.decoder("correlated:shortest-path", code, model)`,
  `kit.decoder("paper", code, model)`,
  `kit.decoder("default:union-find", code, model)`,
  `kit.decoder("bp-osd", code, model, { "bp-osd": { order: 2 } })`,
  "kit.decoder(fromUser, code, model)",
  `kit.decoder(["two-step", forColours], code, model)`,
  `kit.decoder(["two-step", "restriction", forGraphs], code, model)`,
  `kit.decoder(["two-step:restriction", unionFind], code, model)`,
  `kit.decoder([fromUser, forGraphs], code, model)`,
  `kit.decoder(["two-step", { compile: (colours) => forColours.compile({ ...colours, faceCount: colours.faceCount }) }], code, model)`,
  `kit.decoder(["paper", forColours], code, model)`,
  `kit.decoder(["symmetry", mwpm], code, model)`,
  `kit.decoder(["symmetry", { compile: (graph) => mwpm.compile({ ...graph, nodeCount: graph.nodeCount }) }], code, model)`,
  `extended.decoder("symmetry:mine", code, model)`,
  `createKit([decoders, untyped]).decoder("symmetry:anything", code, model)`,
  "kit.code(fromUser)",
  `createKit([tscc, untyped]).code("tsc")`,
  `(kit as Kit).code("tsc")`,
  `[compassKit, createKit([tscc])][1].code("tscc")`,
  `(fromUser ? kit : compassKit).code("tscc")`,
  "(<Name extends string>(name: Name) => kit.code(name))",
  "(<Chain extends string, Links>(any: Kit<Links>, chain: CheckedChain<Chain, Links> | OwnChain<Links>) => any.decoder(chain, code, model))",
];

const MISFITTING = [
  `kit.decoder("two-step:mwpm", code, model)`,
  `kit.decoder("symmetry:restriction", code, model)`,
  `kit.decoder("two-step:restriction:mwpm:mwpm", code, model)`,
  `kit.decoder("two-step:restricton", code, model)`,
  `kit.decoder("mwpm", code, model)`,
  `kit.decoder("bp-osd:mwpm", code, model)`,
  `kit.decoder("symmetry:mine", code, model)`,
  `kit.decoder(["two-step", "mwpm"], code, model)`,
  `kit.decoder(["two-step", forGraphs], code, model)`,
  `kit.decoder(["two-step", mwpm], code, model)`,
  `kit.decoder(["two-step:restriction", forColours], code, model)`,
  `kit.decoder(["symmetry", forColours], code, model)`,
  `kit.decoder(["bp-osd", forGraphs], code, model)`,
  `kit.decoder("symmetry", model, code)`,
  `kit.decoder(["symetry", forGraphs], code, model)`,
  `kit.decoder(["two-step:mwpm:restriction", forGraphs], code, model)`,
  `extended.decoder("two-step:mine", code, model)`,
  `extended.decoder("symmetry:mwpm", code, model)`,
];

test("the types take the chains that fit, and no others", () => {
  const calls = [...FITTING, ...MISFITTING.map((call) => `// @ts-expect-error\n${call}`)];
  const source = TYPED_APP + calls.join(";\n");
  const lines = source.split("\n");
  const errors = typeErrors({ "app.ts": source }).map((error) => {
    const line = Number(/\((\d+),/.exec(error)?.[1]);
    return `${lines[line - 1].startsWith("//") ? lines[line] : lines[line - 1]} ${error.slice(0, 200)}`;
  });
  expect(errors).toEqual([]);
});

test("the error for a misspelt name lists the names that fit", () => {
  const misspelt = {
    'kit.code("subsytem-surface")': ["tscc", "subsystem-surface"],
    'kit.codeSpec("TSCC")': ["tscc", "subsystem-surface"],
    'compassKit.code("compas")': ["compass"],
    'kit.decoder("two-step:restricton:mwpm", code, model)': ["two-step:restriction", "two-step:projection"],
    'kit.decoder("symmetry:mwpm:mwpm", code, model)': ["symmetry:mwpm"],
    'kit.modelDecoder("corelated", model.apply(code))': [
      ..."two-step symmetry correlated precise bp-osd surface-projection paper default".split(" "),
    ],
  };
  const errors = typeErrors({ "app.ts": TYPED_APP + Object.keys(misspelt).join(";\n") });
  const offered = errors.map(
    (error) => /parameter of type '"(.*)"'\.$/m.exec(error)?.[1].split('" | "').sort() ?? error,
  );
  expect(offered).toEqual(Object.values(misspelt).map((names) => names.sort()));
});

describe("at run time", () => {
  const kit = createKit([tscc, matching, decoders, noise]);
  const code = kit.code("tscc", { size: 4 });
  const model = depolarizing(0.02);

  test.each([
    ["two-step:mwpm", /mwpm does not fit after two-step.*colour-code.*restriction/],
    ["two-step:restriction:projection", /projection does not fit after restriction/],
    ["symmetry:mwpm:union-find", /union-find does not fit after mwpm/],
    ["mwpm", /mwpm is a base decoder/],
    [["two-step", mwpm], /mwpm does not fit after two-step/],
    [["symmetry", {}], /link after symmetry/],
  ])("%j says which link does not fit", (chain, message) => {
    expect(() => kit.decoder(chain, code, model)).toThrow(message);
  });

  test.each([[["two-step", "restriction"]], [["symmetry"]], [["correlated"]]])(
    "a plain object decodes behind %j",
    (names) => {
      let calls = 0;
      const own = {
        compile(graph) {
          const solver = mwpm.compile(graph);
          return {
            decode(defects, solution) {
              calls++;
              solver.decode(defects, solution);
            },
          };
        },
      };
      const error = Pauli.parse("Y17", code.n);
      const correction = createKit([decoders])
        .decoder([...names, own], code, model)
        .decode(code.syndrome(error));
      expect(code.gauge.contains(correction.times(error))).toBe(true);
      expect(calls).toBeGreaterThan(0);
    },
  );
});

describe("two kits", () => {
  const pluginOf = (build) => ({
    id: "mine",
    core: CORE_RANGE,
    families: [{ name: "mine", summary: "", sized: false, build }],
  });

  test("give one name their own meanings, and do not see each other's plugins", () => {
    const first = createKit([tscc, pluginOf(() => ({ n: 1, generators: [] }))]);
    const second = createKit([pluginOf(() => ({ n: 2, generators: [] })), noise]);
    expect([first.code("mine").n, second.code("mine").n]).toEqual([1, 2]);
    expect(() => second.code("tscc", { size: 4 })).toThrow(/Unknown family/);
    expect(() => first.noise("depolarizing", 0.1)).toThrow(/Unknown noise model/);
    expect(createKit([]).list("families")).toEqual([]);
  });

  test("each get their own instance of a plugin that is a function", () => {
    const counting = () => {
      let built = 0;
      return pluginOf(() => ({ n: ++built, generators: [] }));
    };
    const [first, second] = [createKit([counting]), createKit([counting])];
    expect([first, first, second].map((kit) => kit.code("mine").n)).toEqual([1, 2, 1]);
  });
});
