import { median, printTable } from "../measure.js";
import { timeStages } from "../simulation/stages.js";
import { printMemory, steadyRate } from "../simulation/studies.js";

const STAGES = ["sampling", "syndromes", "decoding", "judging"] as const;
const CASES = [
  { size: 4, p: 0.01 },
  { size: 16, p: 0.01 },
  { size: 16, p: 0.04 },
];

printTable(
  ["TSCC with symmetry", "µs a shot", ...STAGES, "matching alone, µs", "whole over matching"],
  CASES.map(({ size, p }) => {
    const times = timeStages(size, p);
    const total = STAGES.reduce((sum, stage) => sum + times[stage], 0);
    return [
      `size ${size}, p = ${p}`,
      times.whole.toFixed(1),
      ...STAGES.map((stage) => `${((100 * times[stage]) / total).toFixed(1)}%`),
      times.matching.toFixed(1),
      (times.whole / times.matching).toFixed(2),
    ];
  }),
);

const pairs: number[][] = [];
for (let round = 0; round < 3; round++) {
  pairs.push([await steadyRate(3, { workers: 1 }), await steadyRate(3, { workers: 2 })]);
}
const [one, two] = [0, 1].map((column) => median(pairs.map((pair) => pair[column])));
printTable(
  ["size 16, p = 0.01", "one worker", "two workers", "two over one"],
  [["shots a second", Math.round(one), Math.round(two), (two / one).toFixed(2)]],
);

printMemory();
