import { Bits, checkProbability, type DecomposedModel, InputError, mergeEdges } from "@gaugekit/core";
import { checkLength } from "../checks.js";
import { Method } from "../engine/engine.js";
import { EngineSolver } from "../engine/engine-solver.js";
import { findImplications } from "./implications.js";

export interface MatcherOptions {
  /** Match twice, the second time with the weights that the first solution implies. */
  readonly correlated?: boolean;
}

/** Minimum-weight matching on an error model. Both methods throw a `NoSolutionError` for an impossible shot. */
export interface Matcher {
  readonly detectorCount: number;
  readonly observableCount: number;
  /** Overwrites `observables` with those that the solution flips. */
  predict(detectors: Bits, observables: Bits): void;
  /** Also returns the sum of ln((1 − p) / p) over the solution's edges, in which those of p = 1 count as 0. */
  predictWithWeight(detectors: Bits, observables: Bits): number;
}

function checkOptions(options: MatcherOptions): void {
  const unknown = Object.keys(options).find((key) => key !== "correlated");
  if (unknown !== undefined) {
    throw new InputError(`A matcher has no option ${JSON.stringify(unknown)}. Its only option is "correlated".`);
  }
  if (typeof (options.correlated ?? false) !== "boolean") {
    throw new InputError(`The option "correlated" must be true or false, not ${JSON.stringify(options.correlated)}.`);
  }
}

function checkModel({ probabilities, partStarts, partDetectors, partObservables }: DecomposedModel): void {
  const partCount = partDetectors.rowCount;
  const rising = partStarts.every((start, fault) => (fault === 0 ? start === 0 : start >= partStarts[fault - 1]));
  if (partStarts.length !== probabilities.length + 1 || !rising || partStarts.at(-1) !== partCount) {
    throw new InputError(`partStarts must rise from 0 to ${partCount} in ${probabilities.length + 1} entries.`);
  }
  if (partObservables.rowCount !== partCount) {
    throw new InputError(
      `The model has detectors for ${partCount} parts, but observables for ${partObservables.rowCount}.`,
    );
  }
  probabilities.forEach((probability, fault) => {
    checkProbability(probability, `The probability of fault ${fault}`);
    for (let part = partStarts[fault]; part < partStarts[fault + 1]; part++) {
      if (partDetectors.rowWeight(part) <= 2) continue;
      throw new InputError(
        `Fault ${fault} has a part with ${partDetectors.rowWeight(part)} detectors. Decompose it into parts of at most two.`,
      );
    }
  });
}

/** The observables that faults without detectors flip more often than not. */
function undetectedFlips({ probabilities, partStarts, partDetectors, partObservables }: DecomposedModel): Bits {
  const flips = new Bits(partObservables.columnCount);
  probabilities.forEach((probability, fault) => {
    if (probability <= 0.5) return;
    for (let part = partStarts[fault]; part < partStarts[fault + 1]; part++) {
      if (partDetectors.rowWeight(part) === 0) partObservables.xorRow(part, flips);
    }
  });
  return flips;
}

/** Compiles an error model, such as one from a Stim file, for matching. It needs no code family. */
export function createMatcher(model: DecomposedModel, options: MatcherOptions = {}): Matcher {
  checkOptions(options);
  checkModel(model);
  const merged = mergeEdges(model);
  const { graph } = merged;
  const solver = options.correlated
    ? new EngineSolver(graph, Method.correlated, findImplications(merged, model.probabilities))
    : new EngineSolver(graph, Method.mwpm);
  const flips = undetectedFlips(model);
  const hasFlips = !flips.isZero();
  const solution = new Bits(graph.weights.length);
  return {
    detectorCount: graph.nodeCount,
    observableCount: flips.length,
    predict(detectors: Bits, observables: Bits): void {
      solver.predict(detectors, observables);
      if (hasFlips) observables.xor(flips);
    },
    predictWithWeight(detectors: Bits, observables: Bits): number {
      checkLength(observables, flips.length, "observables");
      solver.decode(detectors, solution);
      observables.copyFrom(flips);
      graph.observables.xorRows(solution, observables);
      let weight = 0;
      for (let edge = solution.nextOne(0); edge >= 0; edge = solution.nextOne(edge + 1)) {
        if (graph.weights[edge] > -Infinity) weight += graph.weights[edge];
      }
      return weight;
    },
  };
}
