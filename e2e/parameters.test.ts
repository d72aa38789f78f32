import { readFileSync } from "node:fs";
import { cubic } from "@gaugekit/code-cubic";
import { fiveSquares } from "@gaugekit/code-five-squares";
import { subsystemSurface } from "@gaugekit/code-subsystem-surface";
import { tscc } from "@gaugekit/code-tscc";
import { uniformRank3 } from "@gaugekit/code-uniform-rank3";
import { createKit } from "@gaugekit/core";
import { parseLatticeFile } from "@gaugekit/lattices";
import { describe, expect, test } from "vitest";

const read = (name) => readFileSync(new URL(`./vectors/${name}`, import.meta.url), "utf8");
const rows = JSON.parse(read("parameters.json"));
const kit = createKit([cubic, tscc, uniformRank3, fiveSquares, subsystemSurface]);

function build({ family, lattice, size, latticeFile, transform }) {
  const surface = latticeFile
    ? { lattice: "faces", latticeOptions: parseLatticeFile(read(latticeFile), latticeFile) }
    : { lattice, size };
  return kit.code(family, { ...surface, transforms: transform ? [transform] : [] });
}

describe("the reference parameters", () => {
  for (const row of rows) {
    const name = `${row.family} on ${row.latticeFile ?? `${row.lattice} ${row.size}`}`;
    if (row.refused) {
      test(`${name} is refused, with the vertex or face at fault`, () => {
        const refusal = { code: "bad-input", message: expect.stringMatching(/(vertex|face) \d+/) };
        expect(() => build(row)).toThrow(expect.objectContaining(refusal));
      });
    } else {
      test(`${name} is [[${row.n}, ${row.k}, ${row.r}]]`, () => {
        const { n, k, r } = build(row);
        expect({ n, k, r }).toEqual({ n: row.n, k: row.k, r: row.r });
      });
    }
  }
});
