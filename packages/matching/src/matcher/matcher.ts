import {
  Bits,
  checkProbability,
  type DecomposedModel,
  InputError,
  type MergedGraph,
  type Solver,
} from "@gaugekit/core";
import { EdgeMerger } from "@gaugekit/core/internal/faults/edges/edge-merger";
import { asFolded, type FoldedModel, unfoldProbabilities } from "@gaugekit/core/internal/faults/folded-model";
import { checkLength } from "../checks.js";
import { correlatedSolver } from "../engine/correlated-solver.js";
import { Method } from "../engine/engine.js";
import { EngineSolver } from "../engine/engine-solver.js";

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
  const wrong = probabilities.findIndex((probability) => !(probability >= 0 && probability <= 1));
  if (wrong >= 0) checkProbability(probabilities[wrong], `The probability of fault ${wrong}`);
}

/** It takes the merged graph, so that the matcher keeps neither the faults nor the merger's tables alive. */
function matcherOn(
  graph: MergedGraph["graph"],
  solver: Pick<Required<Solver>, "decode" | "predict">,
  flips: Bits,
): Matcher {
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

/** Compiles a model that is known to be well formed, as one from the reader of Stim files is. */
export function compileMatcher(model: FoldedModel, correlated: boolean): Matcher {
  const merger = new EdgeMerger(model);
  const { graph } = merger;
  const solver = correlated
    ? correlatedSolver(graph, merger.faultEdges(), unfoldProbabilities(model))
    : new EngineSolver(graph, Method.mwpm);
  return matcherOn(graph, solver, merger.undetectedFlips);
}

/**
 * Compiles an error model, such as one from a Stim file, for matching. It needs no code family.
 *
 * @example
 * createMatcher(parseDem(text), { correlated: true }).predict(detectors, observables);
 */
export function createMatcher(model: DecomposedModel, options: MatcherOptions = {}): Matcher {
  checkOptions(options);
  checkModel(model);
  return compileMatcher(asFolded(model), options.correlated ?? false);
}
