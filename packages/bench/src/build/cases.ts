import { circuits } from "@gaugekit/circuits";
import { cubic } from "@gaugekit/code-cubic";
import { fiveSquares } from "@gaugekit/code-five-squares";
import { subsystemSurface } from "@gaugekit/code-subsystem-surface";
import { tscc } from "@gaugekit/code-tscc";
import { uniformRank3 } from "@gaugekit/code-uniform-rank3";
import { type CodeSpec, createKit, type Kit, type NoiseSpec, type Plugin } from "@gaugekit/core";
import { decoders } from "@gaugekit/decoders";
import { matching } from "@gaugekit/matching";
import { noise } from "@gaugekit/noise";

export interface FamilyCase {
  readonly family: string;
  /** Well below the paper decoder's threshold. */
  readonly p: number;
  /** Of about 3,000, 12,000 and 50,000 qubits on the default lattice. */
  readonly sizes: readonly [number, number, number];
}

/** One code to build, and a decoder to compile for it. */
export interface BuildCase {
  readonly code: CodeSpec;
  readonly noise: NoiseSpec;
  readonly chain: string;
}

/** [[8064, 338, 3024, 10]], for as many rounds as its distance. */
export const HYPERBOLIC: Omit<BuildCase, "chain"> = {
  code: {
    family: "subsystem-surface",
    lattice: "hyperbolic",
    size: 7,
    latticeOptions: { sides: 8, degree: 4, subdivide: 2 },
  },
  noise: { name: "circuit", p: 0.002, options: { rounds: 10 } },
};

export const CASES: readonly FamilyCase[] = [
  { family: "tscc", p: 0.01, sizes: [16, 32, 64] },
  { family: "uniform-rank3", p: 0.01, sizes: [16, 32, 64] },
  { family: "five-squares", p: 0.01, sizes: [12, 24, 50] },
  { family: "subsystem-surface", p: 0.03, sizes: [32, 64, 128] },
  { family: "cubic", p: 0.01, sizes: [39, 78, 159] },
];

export function createFamilyKit(): Kit {
  const plugins: Plugin[] = [
    tscc,
    uniformRank3,
    fiveSquares,
    subsystemSurface,
    cubic,
    matching,
    decoders,
    noise,
    circuits,
  ];
  return createKit(plugins);
}
