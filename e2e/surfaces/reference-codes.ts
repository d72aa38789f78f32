import { readFileSync } from "node:fs";
import { cubic } from "@gaugekit/code-cubic";
import { fiveSquares } from "@gaugekit/code-five-squares";
import { subsystemSurface } from "@gaugekit/code-subsystem-surface";
import { tscc } from "@gaugekit/code-tscc";
import { uniformRank3 } from "@gaugekit/code-uniform-rank3";
import { createKit } from "@gaugekit/core";
import { parseLatticeFile } from "@gaugekit/lattices";

const read = (name) => readFileSync(new URL(`../vectors/${name}`, import.meta.url), "utf8");

export const rows = JSON.parse(read("parameters.json"));
export const kit = createKit([cubic, tscc, uniformRank3, fiveSquares, subsystemSurface]);

export const nameOf = (row) => `${row.family} on ${row.latticeFile ?? `${row.lattice} ${row.size}`}`;

export function buildRow({ family, lattice, size, latticeFile, transform }) {
  const surface = latticeFile
    ? { lattice: "faces", latticeOptions: parseLatticeFile(read(latticeFile), latticeFile) }
    : { lattice, size };
  return kit.code(family, { ...surface, transforms: transform ? [transform] : [] });
}
