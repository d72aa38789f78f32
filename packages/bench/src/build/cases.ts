import { cubic } from "@gaugekit/code-cubic";
import { fiveSquares } from "@gaugekit/code-five-squares";
import { subsystemSurface } from "@gaugekit/code-subsystem-surface";
import { tscc } from "@gaugekit/code-tscc";
import { uniformRank3 } from "@gaugekit/code-uniform-rank3";
import { createKit, type Kit, type Plugin } from "@gaugekit/core";
import { decoders } from "@gaugekit/decoders";
import { matching } from "@gaugekit/matching";

export interface FamilyCase {
  readonly family: string;
  /** Well below the paper decoder's threshold. */
  readonly p: number;
  /** Of about 3,000, 12,000 and 50,000 qubits on the default lattice. */
  readonly sizes: readonly [number, number, number];
}

export const CASES: readonly FamilyCase[] = [
  { family: "tscc", p: 0.01, sizes: [16, 32, 64] },
  { family: "uniform-rank3", p: 0.01, sizes: [16, 32, 64] },
  { family: "five-squares", p: 0.01, sizes: [12, 24, 50] },
  { family: "subsystem-surface", p: 0.03, sizes: [32, 64, 128] },
  { family: "cubic", p: 0.01, sizes: [39, 78, 159] },
];

export function createFamilyKit(): Kit {
  const plugins: Plugin[] = [tscc, uniformRank3, fiveSquares, subsystemSurface, cubic, matching, decoders];
  return createKit(plugins);
}
