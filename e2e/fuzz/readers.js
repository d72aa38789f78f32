import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { custom } from "@gaugekit/code-custom";
import { createKit, createSchemaCompiler, decodeText, Pauli } from "@gaugekit/core";
import { createLoader, selectPlugins } from "@gaugekit/core/node";
import {
  formatDem,
  formatDemInstructions,
  parseDem,
  parseDemFaults,
  parseDemInstructions,
  readShots,
  SHOT_FORMATS,
  writeShots,
} from "@gaugekit/formats";
import { parseLatticeFile } from "@gaugekit/lattices";
import { createMatcher } from "@gaugekit/matching";
import { readResults } from "@gaugekit/simulate";
import { readCodeRequest } from "../../packages/cli/dist/arguments/code.js";
import { readExperiment } from "../../packages/cli/dist/study/experiment.js";

const REGISTRY = fileURLToPath(new URL("../../plugins-registry.json", import.meta.url));
const LAYOUT = { detectors: 300, observables: 3 };

const sampleOf = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), "utf8");

async function encode(chunks, from, to) {
  const parts = [];
  for await (const part of writeShots(readShots(chunks, from, LAYOUT), to, LAYOUT)) parts.push(part);
  return Buffer.concat(parts);
}

async function shotReader(format) {
  const hits = Buffer.from("0,17,299,301\n\n280\n5,6,7\n".repeat(format === "ptb64" ? 16 : 1));
  const sample = await encode([hits], "hits", format);
  return {
    sample: ["01", "hits", "dets"].includes(format) ? String(sample) : sample,
    async read(bytes) {
      const whole = await encode([bytes], format, "hits");
      const cut = bytes.length >> 1;
      assert.deepEqual(await encode([bytes.subarray(0, cut), bytes.subarray(cut)], format, "hits"), whole);
    },
  };
}

function readModel(bytes) {
  const text = decodeText(bytes, "model");
  const written = formatDemInstructions(parseDemInstructions(text));
  assert.equal(formatDemInstructions(parseDemInstructions(written)), written);
  const faults = parseDemFaults(text);
  assert.deepEqual(parseDemFaults(written), faults);
  const model = parseDem(text);
  assert.deepEqual(parseDemFaults(formatDem(model)), faults);
  createMatcher(model, { correlated: true });
}

function readPauli(bytes) {
  const pauli = Pauli.parse(decodeText(bytes, "Pauli"), 12);
  assert.ok(Pauli.parse(String(pauli), 12).equals(pauli));
}

const compile = createSchemaCompiler();
const kit = createKit([custom]);
const loader = createLoader(selectPlugins({ registry: REGISTRY }));

/** Each reader, with a sample that it takes. `read` gets the bytes of a mutant, and the path of a file that holds them. */
export const READERS = {
  "detector error model": { cases: 600, sample: sampleOf("model.dem"), read: readModel },
  ...Object.fromEntries(
    await Promise.all(SHOT_FORMATS.map(async (format) => [format, { cases: 300, ...(await shotReader(format)) }])),
  ),
  "sparse Pauli": { cases: 300, sample: "X0*Z4*Y11", read: readPauli },
  "dense Pauli": { cases: 100, sample: "+XI_ZYIIII_XZ", read: readPauli },
  "lattice JSON": {
    cases: 300,
    sample: sampleOf("lattice.json"),
    read: (bytes) => parseLatticeFile(decodeText(bytes, "a.json"), "a.json", compile),
  },
  "lattice OFF": {
    cases: 300,
    sample: sampleOf("lattice.off"),
    read: (bytes) => parseLatticeFile(decodeText(bytes, "a.off"), "a.off", compile),
  },
  "code file": {
    cases: 300,
    sample: sampleOf("code.json"),
    read: async (_, codeFile) => kit.code("custom", await readCodeRequest("custom", { codeFile })),
  },
  "results CSV": { cases: 400, sample: sampleOf("results.csv"), read: (_, path) => readResults([path]) },
  registry: { cases: 120, sample: sampleOf("registry.json"), read: (_, registry) => selectPlugins({ registry }) },
  experiment: { cases: 120, sample: sampleOf("experiment.json"), read: (_, path) => readExperiment(path, {}, loader) },
};
