// Matches on one cubic lattice, in a process of its own so that the peak memory is that lattice's.
import { Bits, createRandom, type MatchingGraph, weightOf } from "@gaugekit/core";
import { mwpm, unionFind } from "@gaugekit/matching";
import { median, peakMegabytes, secondsOf } from "../measure.js";

const side = Number(process.argv[2]);
const rate = Number(process.argv[3]);
const nodeCount = side ** 3;
const random = createRandom("size", side);

const rates = Float64Array.from({ length: 3 * nodeCount }, () => rate * (0.5 + random.float()));
const ends = new Int32Array(2 * rates.length);
for (let edge = 0; edge < rates.length; edge++) {
  const node = Math.floor(edge / 3);
  const stride = side ** (edge % 3);
  const wraps = Math.floor(node / stride) % side === side - 1;
  ends[2 * edge] = node;
  ends[2 * edge + 1] = node + (wraps ? 1 - side : 1) * stride;
}
const graph: MatchingGraph = { kind: "matching-graph", nodeCount, ends, weights: rates.map(weightOf) };

const shots = Array.from({ length: Math.ceil(2e6 / nodeCount) }, () => {
  const defects = new Bits(nodeCount);
  for (let edge = 0; edge < rates.length; edge++) {
    if (random.float() >= rates[edge]) continue;
    defects.flip(ends[2 * edge]);
    defects.flip(ends[2 * edge + 1]);
  }
  return defects;
});
const defectCount = shots.reduce((sum, defects) => sum + defects.count(), 0);
const solution = new Bits(rates.length);

const [exact, approximate] = [mwpm, unionFind].map((decoder) => {
  const start = performance.now();
  const solver = decoder.compile(graph);
  const compileMilliseconds = performance.now() - start;
  const decodeAll = (): void => {
    for (const defects of shots) solver.decode(defects, solution);
  };
  const seconds = median(Array.from({ length: 7 }, () => secondsOf(decodeAll)));
  return { compileMilliseconds, perDefect: ((1e9 * seconds) / defectCount).toFixed(0), megabytes: peakMegabytes() };
});

const defectsPerShot = Math.round(defectCount / shots.length);
const { compileMilliseconds, perDefect, megabytes } = exact;
console.log(
  JSON.stringify([
    nodeCount,
    defectsPerShot,
    compileMilliseconds.toFixed(0),
    perDefect,
    megabytes,
    approximate.perDefect,
  ]),
);
