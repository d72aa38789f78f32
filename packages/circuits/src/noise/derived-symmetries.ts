/*
 * The matching graphs among derived detectors, where they follow from the code or from the layers. Otherwise there are
 * none here, and the decoder has to find them.
 */
import { type Code, type FaultModel, SparseMatrix, type Symmetry } from "@gaugekit/core";
import { range } from "../circuit/round-noise.js";
import type { DerivedSchedule } from "../detectors/derived-schedule.js";
import { type MemoryPlan, outcomeLocator } from "../detectors/memory-plan.js";
import { repeatLayers } from "../detectors/periodic-detectors.js";
import { GrowingSpan, shifted, type Vector, vectorOf } from "../detectors/sparse-vectors.js";
import { cssLetterOf, findMixedGenerator } from "../schedule/default-schedule.js";
import { findReadout } from "../schedule/find-readout.js";
import { GeneratorGraph } from "../schedule/generator-graph.js";

/** The periods within which a stabilizer is read, and those within which two readings are compared. */
const [READING_PERIODS, COMPARED_PERIODS] = [3, 7];

function graphsOf(names: readonly string[], graphOf: readonly (string | undefined)[]): Symmetry[] {
  const nodesOf = (name: string): number[][] => graphOf.flatMap((own, detector) => (own === name ? [[detector]] : []));
  return names.map((name) => ({ name, nodes: nodesOf(name) })).filter(({ nodes }) => nodes.length > 0);
}

/** Where a CSS code matches its X stabilizers on one graph and its Z stabilizers on another, its detectors do too. */
function graphsByLetter({ symmetries = [], gauge }: Code, plan: MemoryPlan): Symmetry[] | undefined {
  const isOneLetter = ({ nodes }: Symmetry): boolean => {
    const letters = new Set(nodes.map((node) => node.length === 1 && cssLetterOf(gauge.stabilizers, node[0])));
    return letters.size === 1 && (letters.has("X") || letters.has("Z"));
  };
  if (symmetries.length !== 2 || !symmetries.every(isOneLetter)) return undefined;
  if (findMixedGenerator(gauge.generators) !== undefined) return undefined;
  const locate = outcomeLocator(plan);
  const letters = Array.from(plan.detectors.rows(), ([outcome]) => {
    const place = locate(outcome);
    if (place.kind === "readout") return plan.basis;
    return place.kind === "gauge"
      ? cssLetterOf(gauge.generators, place.generator)
      : cssLetterOf(place.operators, place.index);
  });
  return letters.includes(undefined) ? undefined : graphsOf(["X", "Z"], letters);
}

/** In the honeycomb code the detectors that end in even layers are one graph, and those in odd layers another. */
function graphsByLayerParity(plan: MemoryPlan, { detectors }: FaultModel): Symmetry[] | undefined {
  const locate = outcomeLocator(plan);
  const parities = Array.from(plan.detectors.rows(), (row) => {
    const place = locate(row[row.length - 1]);
    return place.kind === "gauge" ? (place.round * plan.layers.length + place.layer) & 1 : 0;
  });
  for (const row of detectors.rows()) {
    if (row.length % 2 === 1 || row.reduce((odd, detector) => odd ^ parities[detector], 0)) return undefined;
  }
  const names = ["even-layers", "odd-layers"];
  const graphs = graphsOf(
    names,
    parities.map((parity) => names[parity]),
  );
  return graphs.length === 2 ? graphs : undefined;
}

/**
 * Writes the comparison of a stabilizer's readings in two periods as a sum of derived detectors. Label b·D + i is
 * detector i of D, b periods before the last.
 */
function comparisonFinder(
  code: Code,
  { layers, periodic }: DerivedSchedule,
): (stabilizer: number) => Vector | undefined {
  const graph = new GeneratorGraph(code.gauge);
  const window = repeatLayers(layers, READING_PERIODS);
  const layersOf = SparseMatrix.fromRows(graph.generators.length, window).transpose();
  const period = layers.flat().length;
  let next = (1 - READING_PERIODS) * period;
  const numbers = window.map((layer) => new Map(layer.map((generator) => [generator, next++])));
  const span = new GrowingSpan();
  for (let back = COMPARED_PERIODS - 1; back >= 0; back--) {
    for (const [at, detector] of periodic.detectors.entries()) {
      span.add(shifted(detector, -back * period), back * periodic.detectors.length + at);
    }
  }
  return (stabilizer: number): Vector | undefined => {
    const reading = findReadout(graph, layersOf, stabilizer)?.map(([layer, one]) => numbers[layer].get(one) as number);
    if (!reading) return undefined;
    // Readings that end in the same period line up into the edges of one time slice.
    const latest = shifted(reading, -period * Math.floor(Math.max(-READING_PERIODS * period, ...reading) / period));
    const added: number[] = [];
    const rest = span.reduce(vectorOf([...latest, ...shifted(latest, -period)]), added);
    return rest.length === 0 ? span.labelsOf(added) : undefined;
  };
}

/** The code's own symmetries, with a copy of each node for each round. */
function graphsOfStabilizers(code: Code, derived: DerivedSchedule, plan: MemoryPlan): Symmetry[] {
  const { recurringNumber, rounds } = plan;
  if (!recurringNumber || !code.symmetries?.length) return [];
  const comparisons = range(code.gauge.stabilizers.length).map(comparisonFinder(code, derived));
  const count = derived.periodic.detectors.length;
  const inRound = (labels: Vector, round: number): number[] =>
    vectorOf(labels.flatMap((label) => recurringNumber(label % count, round - Math.floor(label / count)) ?? []));
  return code.symmetries
    .filter(({ nodes }) => nodes.every((node) => node.every((stabilizer) => comparisons[stabilizer])))
    .map(({ name, nodes }) => {
      const labels = nodes.map((node) => node.flatMap((stabilizer) => comparisons[stabilizer] as Vector));
      const copies = range(rounds + COMPARED_PERIODS).flatMap((round) => labels.map((node) => inRound(node, round)));
      return { name, nodes: copies.filter(({ length }) => length > 0) };
    });
}

export function derivedSymmetries(
  code: Code,
  derived: DerivedSchedule,
  plan: MemoryPlan,
  faults: () => FaultModel,
): Symmetry[] {
  return (
    graphsByLetter(code, plan) ??
    graphsByLayerParity(plan, faults()) ??
    (plan.ends?.settling === 0 ? graphsOfStabilizers(code, derived, plan) : [])
  );
}
