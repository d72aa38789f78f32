import { Bits, DenseSpan, type FaultModel, groupEqualRows, joinColumns } from "@gaugekit/core";
import { pathGrowthRate } from "./path-growth.js";
import { approximateReadings, exactReadings, type Reading } from "./readings.js";
import { type ChosenGraph, shareOf } from "./share.js";
import { edgeProbabilities, type SymmetryGraph } from "./symmetry-graph.js";

/** The erasure rate is not in the fault model. Any small one ranks the graphs about alike. */
const NOMINAL_ERASURE = 0.01;

/** Orders graphs by the bound on their chance of a wrong matching, the least first. */
export function mostReliableFirst<Graph extends SymmetryGraph>(faults: FaultModel, graphs: readonly Graph[]): Graph[] {
  const probabilities = faults.probabilities.slice();
  for (const fault of faults.heralds?.entries ?? [])
    probabilities[fault] += (0.5 - probabilities[fault]) * NOMINAL_ERASURE;
  // Rounded, so that graphs which are alike keep their order on every machine.
  const scoreOf = (graph: SymmetryGraph): number =>
    Math.fround(pathGrowthRate(graph, edgeProbabilities(graph, probabilities)));
  return graphs
    .map((graph) => ({ graph, score: scoreOf(graph) }))
    .sort((a, b) => a.score - b.score)
    .map(({ graph }) => graph);
}

/** One graph can only tell of logicals that commute, so readings that do not are guesses. */
function allCommute(readings: readonly Reading[]): boolean {
  const clash = (a: Bits, b: Bits): boolean => a.ones().filter((logical) => b.get(logical ^ 1)).length % 2 === 1;
  return readings.every((a) => readings.every((b) => !clash(a.logicals, b.logicals)));
}

/** Whether two faults look alike to the detectors but not to the logicals. */
function hasLogicalPair({ detectors, observables }: FaultModel): boolean {
  const seen = groupEqualRows(detectors).firstRows.length;
  return groupEqualRows(joinColumns(detectors, observables)).firstRows.length > seen;
}

/** Whether two graphs have a detector in common. */
function overlap(a: SymmetryGraph, b: SymmetryGraph): boolean {
  const own = new Set(a.nodes.entries);
  return b.nodes.entries.some((detector) => own.has(detector));
}

/**
 * Takes the most reliable graphs until they span the observables, and then any that see other detectors.
 * Where they fall short, it returns how many observables they predict.
 */
export function spanningGraphs(
  faults: FaultModel,
  candidates: readonly SymmetryGraph[],
  declared: boolean,
): ChosenGraph[] | number {
  const logicalCount = faults.observables.columnCount;
  const graphs = mostReliableFirst(faults, candidates);
  const span = new DenseSpan(logicalCount);
  const basis: { graph: SymmetryGraph; reading: Reading }[] = [];
  const extend = (readingsOf: (graph: SymmetryGraph) => Reading[]): void => {
    for (const graph of graphs) {
      if (span.rank === logicalCount) return;
      for (const reading of readingsOf(graph)) {
        if (span.express(reading.logicals)) continue;
        span.add(reading.logicals);
        basis.push({ graph, reading });
      }
    }
  };
  extend((graph) => exactReadings(faults, graph));
  // On a graph that was only found, a loose fit may mean that it is no symmetry at all.
  if (span.rank < logicalCount && (declared || hasLogicalPair(faults))) {
    extend((graph) => {
      const readings = approximateReadings(faults, graph);
      return allCommute(readings) ? readings : [];
    });
  }
  if (span.rank < logicalCount) return span.rank;

  const recipes = Array.from({ length: logicalCount }, (_, logical) =>
    (span.express(Bits.fromOnes(logicalCount, [logical])) as Bits).ones().map((at) => basis[at]),
  );
  // Without logicals any graph will do, and one still makes for a light correction.
  const used =
    logicalCount === 0 ? graphs.slice(0, 1) : graphs.filter((graph) => basis.some((entry) => entry.graph === graph));
  for (const graph of logicalCount === 0 ? [] : graphs)
    if (!used.some((other) => overlap(graph, other))) used.push(graph);
  const usesOf = (graph: SymmetryGraph): Reading[][] =>
    recipes.map((recipe) => recipe.filter((entry) => entry.graph === graph).map(({ reading }) => reading));
  return used.map((graph) => shareOf(faults, graph, usesOf(graph)));
}
