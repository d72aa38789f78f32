import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { selectPlugins } from "@gaugekit/core/node";
import { expandSweep, readResults, runStudy } from "@gaugekit/simulate";
import { describe, expect, it } from "vitest";
import { ROOT } from "../support/index.js";
import { plugins, scratchFile, unbroken } from "./runs.js";

const BUILT_IN = ["lattices", "noise", "matching", "code-subsystem-surface", "code-custom"].map((name) =>
  join(ROOT, "packages", name),
);

/** Runs a sweep with a plugin of these decoders, given as source text. */
async function study(decoders: string, sweep: object, out?: string) {
  const file = scratchFile("plugin.mjs");
  writeFileSync(
    file,
    `export default (host) => ({ id: "own", core: "*", version: "1.0.0", decoders: [${decoders}] });`,
  );
  const said = { notes: [] as string[], warnings: [] as string[] };
  const { results } = await runStudy(expandSweep({ shots: 100, ...sweep }), {
    plugins: selectPlugins({ plugins: [...BUILT_IN, file] }),
    seed: 1,
    workers: 1,
    out,
    onNote: (note) => said.notes.push(note),
    onWarning: (warning) => said.warnings.push(warning),
  });
  return { results, ...said };
}

function sweepOf(sizes: number[], rates: number[], chain: string) {
  return {
    codes: sizes.map((size) => ({ family: "subsystem-surface", size })),
    noises: rates.map((p) => ({ name: "depolarizing", p })),
    decoders: [{ chain }],
  };
}

/** A decoder that guesses "no error", but flips an observable where `condition` holds. */
function guesser(condition: string, { name = "own", preference = undefined, setUp = "", warnings = "[]" } = {}) {
  return `{ name: "${name}", summary: "", preference: ${preference}, compile(model) {
    ${setUp}
    return {
      warnings: () => ${warnings},
      predict(detectors, observables) { observables.clear(); if (${condition}) observables.flip(0); },
    };
  } }`;
}

describe("a point whose decoder is edited", () => {
  it("gets a new id even where no stored shot has a fault, and the old one again when the edit is undone", async () => {
    const [out, sweep] = [scratchFile(), sweepOf([4], [1e-7], "own")];
    const first = await study(guesser("false"), sweep, out);
    const edited = await study(guesser("detectors.count() >= 4"), sweep, out);
    expect(edited.notes).toEqual([expect.stringMatching(/answers have changed for subsystem-surface of size 4 at/)]);
    const undone = await study(guesser("1 > 2"), { ...sweep, shots: 150 }, out);
    expect([undone.notes, undone.results[0].strongId]).toEqual([[], first.results[0].strongId]);
    expect(readResults([out]).results).toMatchObject([
      { strongId: edited.results[0].strongId, shots: 100 },
      { strongId: first.results[0].strongId, shots: 150 },
    ]);
  });

  it("gets a new id when only stored shots show the edit, and resumes under it", async () => {
    const [out, sweep] = [scratchFile(), { ...sweepOf([4], [0.05], "own"), shots: 4000 }];
    const rare = guesser("detectors.count() === 14 && detectors.get(3)");
    const [first, alone] = [await study(guesser("false"), sweep, out), await study(rare, sweep)];
    expect(alone.results[0].strongId, "the probes must miss this edit").toBe(first.results[0].strongId);
    // However slow this machine is, the rows are then cheap enough to replay.
    writeFileSync(out, readFileSync(out, "utf8").replace(/^(\d+,\d+,0),[\d.]+/gm, "$1,0.001"));
    const edited = await study(rare, sweep, out);
    expect(edited.notes).toEqual([expect.stringMatching(/have changed/)]);
    expect(edited.results[0].errors).toBe(alone.results[0].errors);
    expect((await study(rare, { ...sweep, shots: 5000 }, out)).notes).toEqual([]);
    expect(readResults([out]).results.map(({ shots }) => shots)).toEqual([4000, 5000]);
  });
});

describe("rows without a fingerprint", () => {
  const [header, row] = readFileSync(join(ROOT, "e2e/fixtures/version-1/results.csv"), "utf8").split("\n");

  async function extend(out: string, shots: number) {
    const task = { code: { family: "tscc", size: 4 }, noise: { name: "depolarizing", p: 0.03 }, shots };
    const notes: string[] = [];
    await runStudy([{ ...task, decoder: { chain: "paper" } }], {
      plugins,
      seed: 5,
      workers: 1,
      out,
      onNote: (note) => notes.push(note),
    });
    return { notes, results: readResults([out]).results };
  }

  function stored(text: string): string {
    const out = scratchFile();
    writeFileSync(out, `${header}\n${text}\n`);
    return out;
  }

  it("go on under their own id and metadata, with no counts that they lack", async () => {
    const out = stored(row);
    const [{ strongId, metadata }] = readResults([out]).results;
    await extend(out, 400);
    const [, { errors }] = await unbroken(500, undefined, "paper", 4);
    const { notes, results } = await extend(out, 500);
    expect(notes).toEqual([]);
    expect(results).toEqual([expect.objectContaining({ strongId, metadata, shots: 500, errors, customCounts: {} })]);
  });

  it.each([
    ["replay to other counts", row.replace(/\b135\b/g, "136"), /have changed/],
    ["are too long to replay", row.replace("0.0164", "99999"), /cannot be ruled out/],
  ])("stay apart if they %s", async (_, text, message) => {
    const { notes, results } = await extend(stored(text), 400);
    expect(notes).toEqual([expect.stringMatching(message)]);
    expect(results.map(({ shots }) => shots)).toEqual([300, 400]);
    expect(results[1].metadata).toMatchObject({ qubits: 192, observables: 4 });
  });
});

describe("the default decoder", () => {
  const only = (condition: string) => `if (!(${condition})) throw new host.NotApplicableError("Not this one.");`;
  // The lesser decoder always fails, so that a trial agrees with the preferences.
  const pair = (condition: string) =>
    [
      guesser("false", { name: "best", preference: 2, setUp: only(condition) }),
      guesser("true", { name: "lesser", preference: 1 }),
    ].join();
  const decodersOf = ({ results }) => results.map(({ decoder }) => decoder);
  const sweep = (sizes: number[], rates = [0.001]) => {
    const rest = sweepOf(sizes, rates, "default");
    return { ...rest, codes: sizes.map((size) => ({ family: "custom", size, options: repetitionCode(size) })) };
  };

  it("is one for a sweep, though its smallest code refuses the choice of its largest", async () => {
    const run = await study(pair("model.code.n > 3"), sweep([3, 5]));
    expect(decodersOf(run)).toEqual(["lesser", "lesser"]);
    expect(run.notes).toEqual([
      expect.stringMatching(/^Using the decoder lesser, .* as best does not apply to custom of size 3/),
    ]);
  });

  it("stays when a study is extended, but is not taken from rows whose decoder was named", async () => {
    const [out, named, decoders] = [scratchFile(), scratchFile(), pair("model.code.n > 3")];
    await study(decoders, sweep([3]), out);
    const extended = await study(decoders, sweep([5]), out);
    expect([decodersOf(extended), extended.notes]).toEqual([["lesser"], [expect.stringMatching(/holds this study/)]]);
    await study(decoders, { ...sweep([3]), decoders: [{ chain: "lesser" }] }, named);
    expect(decodersOf(await study(decoders, sweep([5]), named))).toEqual(["best"]);
  });

  it("gives way at a single rate that refuses it, and says so", async () => {
    const run = await study(pair("model.noise.p > 0"), sweep([3], [0, 0.001, 0.002]));
    expect(decodersOf(run)).toEqual(["lesser", "best", "best"]);
    expect(run.notes[1]).toMatch(/best does not apply to custom of size 3 at p = 0, so that point takes lesser/);
  });
});

function repetitionCode(size: number) {
  return { size, gauge: Array.from({ length: size - 1 }, (_, at) => `Z${at}*Z${at + 1}`) };
}

it("asks for warnings once for each code and decoder, and tells each sentence once", async () => {
  const decoder = guesser("false", { warnings: '["It guesses.", "Asked at " + model.noise.p + "."]' });
  const { warnings } = await study(decoder, sweepOf([2, 4], [0.01, 0.02, 0.03], "own"));
  const codes = "subsystem-surface of size 2, subsystem-surface of size 4";
  expect(warnings).toEqual([`${codes}: It guesses.`, `${codes}: Asked at 0.02.`]);
});
